// typeframe as users get it: through npm, from a tarball or a git URL, into a project or globally.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { python, readJson, root, runProgram, temporaryFolder } from "../../support/command.mjs";

const folder = temporaryFolder();

async function succeed(cwd, program, args, env) {
  const { code, stdout, stderr } = await runProgram(program, args, { cwd, env });
  assert.equal(code, 0, `${program} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout.trim();
}

// The working tree as a repository of its own, so that the test sees changes that are not committed yet.
const source = join(folder, "source");
const files = await succeed(root, "git", ["ls-files", "--cached", "--others", "--exclude-standard"]);
for (const file of files.split("\n"))
  if (existsSync(join(root, file))) cpSync(join(root, file), join(source, file));
const identity = ["-c", "user.name=typeframe", "-c", "user.email=typeframe@example.org"];
for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Snapshot"]])
  await succeed(source, "git", args);
symlinkSync(join(root, "node_modules"), join(source, "node_modules"));
const tarball = join(source, (await succeed(source, "npm", ["pack", "--silent"])).split("\n").at(-1));

async function checkKernel(place, command) {
  const elsewhere = join(place, "my notebooks");
  const env = { JUPYTER_PATH: join(place, "share", "jupyter") };
  cpSync(join(root, "notebooks", "quickstart.ipynb"), join(elsewhere, "quickstart.ipynb"));
  await succeed(place, command, ["install", "--prefix", "."]);
  assert.doesNotMatch(await succeed(place, command, ["doctor"], env), /another copy/);
  await succeed(elsewhere, command, [
    "run",
    "quickstart.ipynb",
    "--output",
    "out.ipynb",
    "--html",
    "out.html",
  ]);
  assert.equal(readJson(join(elsewhere, "out.ipynb")).metadata.kernelspec.name, "typeframe");
  // Jupyter's own runner starts the kernel from the spec, and validates the notebook that we wrote.
  await succeed(elsewhere, python, ["-m", "jupyter", "execute", "out.ipynb"], env);
}

async function checkImports(project) {
  const use = `
    const ages: (number | null)[] = dataFrameOf({ age: [15, null] }).age.toArray();
    // @ts-expect-error There is no such column, which shows that the types are not any.
    dataFrameOf({ age: [15] }).agee;
    console.log(JSON.stringify(ages));`;
  writeFileSync(join(project, "esm.mts"), `import { dataFrameOf } from "typeframe";${use}`);
  writeFileSync(
    join(project, "common.cts"),
    `import tf = require("typeframe"); const { dataFrameOf } = tf;${use}`,
  );
  // As `npx tsc` finds it: tslab's fork of TypeScript 5.0 must not take that name in the user's project.
  const tsc = join(project, "node_modules", ".bin", "tsc");
  await succeed(project, tsc, ["--strict", "--module", "node20", "--types", "node", "esm.mts", "common.cts"]);
  for (const file of ["esm.mjs", "common.cjs"])
    assert.equal(await succeed(project, process.execPath, [file]), "[15,null]");
}

const QUIET = ["--prefer-offline", "--no-audit", "--no-fund"];

const gitUrl = `git+${pathToFileURL(source)}`;

for (const [from, spec] of [
  ["tarball", tarball],
  ["git URL", gitUrl],
]) {
  test(`from a ${from} into a project`, async () => {
    const project = join(folder, `project from ${from}`);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    await succeed(project, "npm", ["install", ...QUIET, spec]);
    await checkImports(project);
    await checkKernel(project, join(project, "node_modules", ".bin", "typeframe"));
  });
}

test("globally, where a git URL is refused with a command that installs it through a tarball", async () => {
  const prefix = join(folder, "global");
  const env = { npm_config_prefix: prefix, npm_config_prefer_offline: "true" };
  const { code, stderr } = await runProgram("npm", ["install", "--global", ...QUIET, gitUrl], {
    cwd: folder,
    env,
  });
  assert.equal(code, 1);
  await succeed(folder, "sh", ["-c", /npm install --global "\$\(npm pack .*"/.exec(stderr)[0]], env);
  await checkKernel(prefix, join(prefix, "bin", "typeframe"));
});

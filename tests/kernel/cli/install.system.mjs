import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { command, readJson, temporaryFolder, typeframe } from "../../support/command.mjs";

const folder = temporaryFolder();
// With an empty PATH there is neither Python nor Jupyter.
const bare = { PATH: "", VIRTUAL_ENV: "", CONDA_PREFIX: "", JUPYTER_DATA_DIR: join(folder, "user") };
const specIn = (...path) => join(folder, ...path, "kernels", "typeframe");

test("install writes the spec and logos for the user, a prefix or the active environment", async () => {
  const env = { ...bare, VIRTUAL_ENV: join(folder, "venv") };
  for (const [flags, place] of [
    [[], specIn("user")],
    [["--prefix", "a prefix"], specIn("a prefix", "share", "jupyter")],
    [["--sys-prefix"], specIn("venv", "share", "jupyter")],
  ]) {
    const { stdout } = await typeframe(["install", ...flags], { cwd: folder, env });
    assert.ok(stdout.includes(place), stdout);
    assert.deepEqual(readdirSync(place), ["kernel.json", "logo-32x32.png", "logo-64x64.png", "logo-svg.svg"]);
    assert.deepEqual(readJson(join(place, "kernel.json")).argv, [
      process.execPath,
      command,
      "kernel",
      "{connection_file}",
    ]);
  }
});

test("install says why it cannot", async () => {
  for (const [flags, message] of [
    [["--sys-prefix"], /no active Python environment.*--prefix DIR/s],
    [["--user", "--prefix", "x"], /only one of/],
    [["--prefix", command], /cannot write to/],
  ]) {
    const { code, stderr } = await typeframe(["install", ...flags], { cwd: folder, env: bare });
    assert.equal(code, 1);
    assert.match(stderr, message);
  }
});

test("doctor tells a missing, a working and a stale kernel spec apart", async () => {
  const call = (name) => typeframe([name, "--prefix", "checked"], { cwd: folder, env: bare });
  const missing = await call("doctor");
  assert.equal(missing.code, 1);
  assert.match(missing.stdout, /MISSING +Kernel spec +not registered.*\n +Run: typeframe install/);

  await call("install");
  const healthy = await call("doctor");
  assert.equal(healthy.code, 0, healthy.stdout);
  assert.match(healthy.stdout, /ok +Kernel +runs a cell.*absent +Jupyter/s);

  const argv = [join(folder, "old-node"), command];
  writeFileSync(join(specIn("checked", "share", "jupyter"), "kernel.json"), JSON.stringify({ argv }));
  assert.match((await call("doctor")).stdout, /MISSING +Kernel spec .*old-node, which is not there/);
});

// `npm run lab` starts the server, in a copy of the project, and `typeframe run --server` uses it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  python,
  readJson,
  root,
  runProgram,
  temporaryFolder,
  typeframe,
  whenPrinted,
  writeNotebook,
} from "../../support/command.mjs";

const folder = temporaryFolder();
const ask = (program, code) => execFileSync(program, ["-c", code], { encoding: "utf8" }).trim();
for (const name of ["scripts", "jupyter-config"])
  cpSync(join(root, name), join(folder, name), { recursive: true });
symlinkSync(join(root, "dist"), join(folder, "dist"));
mkdirSync(join(folder, "notebooks"));
// An environment of its own, which borrows the packages of the project's, so that nothing is downloaded.
execFileSync(python, ["-m", "venv", "--without-pip", join(folder, ".venv")]);
const packages = "import sysconfig; print(sysconfig.get_path('purelib'))";
writeFileSync(
  join(ask(join(folder, ".venv", "bin", "python"), packages), "borrowed.pth"),
  ask(python, packages),
);

const lab = runProgram(process.execPath, [join(folder, "scripts", "lab.mjs"), "--no-browser"], {
  env: {
    HOME: folder,
    JUPYTER_TOKEN: undefined,
    JUPYTERLAB_DIR: join(root, ".venv", "share", "jupyter", "lab"),
  },
});
after(() => lab.child.kill());
const [printed, address, token] = await whenPrinted(
  lab.child.stderr,
  /(http:\/\/127\.0\.0\.1:\d+)\/lab\?token=(\w{20,})\s/,
);
const api = (path, init) =>
  fetch(`${address}/${path}`, { headers: { Authorization: `token ${token}` }, ...init });
const kernels = async () => (await api("api/kernels")).json();

const [input, output] = [join(folder, "in.ipynb"), join(folder, "out.ipynb")];
const run = (cells, { server = address, JUPYTER_TOKEN = token } = {}) =>
  typeframe(["run", writeNotebook(input, cells), "--server", server, "--output", output], {
    env: { JUPYTER_TOKEN },
  });

test("the server wants a token, listens on loopback, and offers our kernel first, with its logo", async () => {
  assert.equal((await fetch(`${address}/api/kernels`)).status, 403);
  const listing = await runProgram(python, ["-m", "jupyter_server", "list", "--json"], {
    env: { HOME: folder },
  });
  assert.equal(JSON.parse(listing.stdout).hostname, "127.0.0.1");
  const specs = await (await api("api/kernelspecs")).json();
  assert.equal(specs.default, "typeframe");
  assert.equal((await api(specs.kernelspecs.typeframe.resources["logo-svg"].slice(1))).status, 200);
  const settings = await (await api("lab/api/settings/@jupyterlab/apputils-extension:notification")).json();
  assert.equal(settings.schema.properties.fetchNews.default, "false");
});

test("a notebook runs there, from the address as Jupyter prints it, and its kernel is shut down", async () => {
  const cells = ["console.log(process.cwd())", "for (let i = 0; i < 100_000; i++) console.log(`line ${i}`)"];
  const { code, stderr } = await run(cells, { server: printed.trim(), JUPYTER_TOKEN: "" });
  assert.equal(code, 0, stderr);
  const [place, lines] = readJson(output).cells.map((cell) => cell.outputs[0].text);
  assert.equal(place, `${join(folder, "notebooks")}\n`);
  assert.equal(lines.split("\n").length, 100_001);
  assert.deepEqual(await kernels(), []);
});

test("a wrong token, no token and a wrong path are clear errors", async () => {
  for (const [options, message] of [
    [{ JUPYTER_TOKEN: "not-the-token" }, /refused the token \(403\)\.\nSet JUPYTER_TOKEN/],
    [{ JUPYTER_TOKEN: "" }, /wants a token/],
    [{ server: `${address}/elsewhere` }, /does not answer as a Jupyter server/],
  ]) {
    const { code, stderr } = await run(["1"], options);
    assert.equal(code, 1);
    assert.match(stderr, message);
    assert.ok(!stderr.includes("not-the-token"));
  }
});

test("a kernel that is killed is an error, not a hang", async () => {
  const { code, stderr } = await run(['process.kill(process.ppid, "SIGKILL"); await new Promise(() => {})']);
  assert.equal(code, 1);
  assert.match(stderr, /the kernel on .* died/);
  assert.deepEqual(await kernels(), []);
});

test("a kernel that someone shuts down is an error", async () => {
  const running = run(["1", "await new Promise(() => {})"]);
  await whenPrinted(running.child.stderr, /\[2\/2\]/);
  await api(`api/kernels/${(await kernels())[0].id}`, { method: "DELETE" });
  assert.equal((await running).code, 1);
});

test("a server that is killed is an error, during the run and before the next", async () => {
  const running = run(["1", "await new Promise(() => {})"]);
  await whenPrinted(running.child.stderr, /\[2\/2\]/);
  const listing = await runProgram(python, ["-m", "jupyter_server", "list", "--json"], {
    env: { HOME: folder },
  });
  process.kill(JSON.parse(listing.stdout).pid, "SIGKILL");
  assert.match((await running).stderr, /connection was lost|cannot be reached/);
  assert.match((await run(["1"])).stderr, /cannot be reached/);
});

// Runs the `sh`, `console` and `js` blocks of the manual. Each page gets a project with typeframe installed, its
// `file=` blocks and a notebook report.ipynb. Lines that follow a `$ command` must appear in that command's output.
import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import sqlite from "node-sqlite3-wasm";
import pg from "pg";
import {
  command,
  python,
  root,
  runProgram,
  typeframe,
  whenPrinted,
  writeNotebook,
} from "../support/command.mjs";
import { startPostgres } from "../support/postgres.mjs";
import { newProject } from "../support/project.mjs";
import { pages, plain, writeIfFile } from "./pages.mjs";

/** The commands that are not run here, and why. The last paragraph of the README must agree with this list. */
const NOT_RUN = {
  "npm ci": ".ci/run runs it",
  "npm test": ".ci/run runs it",
  "npm run lab": "server.system.mjs runs its script",
  "npm install --global ./typeframe-0.1.0.tgz": "package.system.mjs installs a tarball globally",
  "npm install git+file:///path/to/typeframe": "package.system.mjs installs from a git URL",
};
const EXAMPLE_SERVER = "https://jupyter.example.org";

/** A block's commands without their comments, each with the lines that it should print. */
function commandsIn(text) {
  const lines = text.replaceAll("\\\n", "");
  const parts = lines.startsWith("$ ") ? lines.split(/^\$ /m) : lines.split("\n");
  return parts
    .map((part) => part.trim().split("\n"))
    .map(([line, ...shown]) => ({ line: line.replace(/(^|\s+)#.*/, ""), shown }))
    .filter(({ line }) => line !== "");
}

function setUp() {
  const project = newProject();
  const at = (...path) => join(project.folder, ...path);
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  project.write("package.json", JSON.stringify({ type: "module", scripts: { start: scripts.start } }));
  mkdirSync(at("node_modules", ".bin"));
  symlinkSync(command, at("node_modules", ".bin", "typeframe"));
  symlinkSync(join(root, "node_modules", "pg"), at("node_modules", "pg"));
  symlinkSync(join(root, "dist"), at("dist"));
  cpSync(join(root, "notebooks"), at("notebooks"), { recursive: true });
  writeNotebook(at("report.ipynb"), ['const df = dataFrameOf("n")(1, 2);', "df.n.sum();"]);
  return project;
}

/** Starts a Jupyter server that has the kernel, and gives its address. */
async function startJupyter(t, folder, token) {
  const env = { HOME: folder, JUPYTER_DATA_DIR: join(folder, "jupyter"), JUPYTER_TOKEN: token };
  assert.equal((await typeframe(["install"], { env })).code, 0);
  const args = ["-m", "jupyter_server", "--ip=127.0.0.1", "--allow-root", "--no-browser"];
  const { child } = runProgram(python, args, { cwd: folder, env });
  t.after(() => child.kill() && once(child, "exit"));
  return (await whenPrinted(child.stderr, /(http:\/\/127\.0\.0\.1:\d+)\//))[1];
}

async function runShell(t, text, { folder }) {
  const HOME = mkdtempSync(join(folder, "home-"));
  const PATH = [join(folder, "node_modules", ".bin"), dirname(process.execPath), process.env.PATH].join(
    delimiter,
  );
  const unset = Object.keys(process.env).filter((name) =>
    /^(JUPYTER|XDG_|VIRTUAL_ENV|CONDA_|npm_)/.test(name),
  );
  // Offline, so that npx can only run the project's own typeframe.
  const env = {
    ...Object.fromEntries(unset.map((name) => [name, undefined])),
    HOME,
    PATH,
    npm_config_offline: "true",
  };
  for (const { line, shown } of commandsIn(text).filter(({ line }) => !(line in NOT_RUN))) {
    const token = "a-token-for-this-test";
    const real = line.includes(EXAMPLE_SERVER)
      ? line.replace(EXAMPLE_SERVER, await startJupyter(t, HOME, token)).replace("=…", `=${token}`)
      : line;
    const { code, stdout, stderr } = await runProgram("sh", ["-c", real], { cwd: folder, env });
    const printed = plain(stdout + stderr).replaceAll(HOME, "/home/you");
    // A command that is shown with its output may be an example of a failure.
    if (shown.length === 0) assert.equal(code, 0, `${line}\n${printed}`);
    for (const each of shown)
      assert.ok(printed.includes(plain(each)), `${line}\n${printed}\nExpected: ${each}`);
  }
}

/** Runs a module that has the package's exports as globals, as a cell does, and two databases with a table of orders. */
async function runModule(t, text, { folder, write }) {
  const table = "create table orders (total real); insert into orders values (50), (150);";
  const file = new sqlite.Database(join(folder, "shop.db"));
  file.exec(`drop table if exists orders; ${table}`);
  file.close();
  const server = await startPostgres();
  t.after(() => server.close());
  const client = new pg.Client(server.url);
  await client.connect();
  await client.query(table).finally(() => client.end());
  const module = write(
    "example.js",
    `Object.assign(globalThis, await import("typeframe"));\n${text}\nprocess.exit();`,
  );
  const { code, stderr } = await runProgram(process.execPath, [module], {
    cwd: folder,
    env: { DATABASE_URL: server.url },
  });
  assert.equal(code, 0, `${text}\n${stderr}`);
}

const RUNNERS = { sh: runShell, console: runShell, js: runModule };

for (const { page, blocks } of pages.filter(({ blocks }) => blocks.some(({ lang }) => lang in RUNNERS))) {
  const project = setUp();
  test(`the commands and modules in ${page} run`, async (t) => {
    for (const block of blocks)
      if (!writeIfFile(block, project.folder)) await RUNNERS[block.lang]?.(t, block.text, project);
  });
}

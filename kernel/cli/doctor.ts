import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TypeframeError } from "../../frame/messages/error.js";
import type { CellOutput } from "../client/notebook.js";
import { runCell } from "../client/run-cell.js";
import { memoryLimit } from "../protocol/heap.js";
import { parseCommand } from "./arguments.js";
import { MAIN_SCRIPT } from "./install.js";
import { dataFolders, findProgram, isFile, prefixDataFolder, specFolder } from "./jupyter-paths.js";

interface Check {
  readonly name: string;
  /** Says what was found, or throws what was not. */
  readonly look: () => string | Promise<string>;
  readonly remedy: string;
  /** Notebooks run without it. */
  readonly optional?: boolean;
}

const REINSTALL =
  "Install typeframe again on this machine, with its optional dependencies and install scripts.";

function fail(reason: string): never {
  throw new TypeframeError("doctor", reason);
}

function checkNode(): string {
  // Cells import ES modules through require().
  if (!process.features.require_module) fail(`${process.version} cannot require() an ES module`);
  return `${process.version}, with ${(memoryLimit() / 1024).toFixed(1)} GB of memory`;
}

async function checkKernel(): Promise<string> {
  const { startLocalKernel } = await import("../client/local.js");
  const session = await startLocalKernel({ cwd: process.cwd() });
  try {
    const outputs: CellOutput[] = [];
    const reply = await runCell(session, { code: 'dataFrameOf("a")(1, 2).rowCount' }, outputs);
    if (reply.status === "error") fail(`${reply.ename}: ${reply.evalue}`);
    return `runs a cell, with TypeScript ${(await session.kernel.info).language_info.version}`;
  } finally {
    await session.close();
  }
}

function checkSpec(folders: string[]): string {
  const file = folders.map((folder) => join(specFolder(folder), "kernel.json")).find(isFile);
  if (!file) fail(`not registered in ${folders.join(", ")}`);
  const [node, script] = (JSON.parse(readFileSync(file, "utf8")) as { argv: string[] }).argv;
  const gone = [node, script].find((path) => !isFile(path));
  if (gone) fail(`${file} starts ${gone}, which is not there`);
  return script === MAIN_SCRIPT ? file : `${file}, which starts another copy: ${script}`;
}

/** `typeframe doctor` */
export async function doctorCommand(args: string[]): Promise<number> {
  const { prefix } = parseCommand("doctor", args, { prefix: { type: "string" } }).values;
  const program = (name: string) => () => findProgram(name) ?? fail("not on the PATH");
  const checks: Check[] = [
    { name: "Node", look: checkNode, remedy: "Install Node 20.19, 22.12 or later." },
    { name: "ZeroMQ", look: async () => (await import("zeromq")).version, remedy: REINSTALL },
    { name: "Kernel", look: checkKernel, remedy: REINSTALL },
    {
      name: "Kernel spec",
      look: () => checkSpec(prefix ? [prefixDataFolder(prefix)] : dataFolders()),
      remedy: `Run: typeframe install${prefix ? ` --prefix ${prefix}` : ""}`,
    },
    {
      name: "Jupyter",
      look: program("jupyter"),
      remedy: "Run: pip install jupyterlab. VS Code and `typeframe run` work without it.",
      optional: true,
    },
    { name: "npm", look: program("npm"), remedy: "Only %install needs it.", optional: true },
    {
      name: "DuckDB",
      look: async () => (await import("@duckdb/node-api")).version(),
      remedy: `Only SQL needs it. ${REINSTALL}`,
      optional: true,
    },
  ];
  let exitCode = 0;
  const line = (mark: string, name: string, text: string): void =>
    console.log(mark.padEnd(9) + name.padEnd(13) + text);
  for (const { name, look, remedy, optional } of checks) {
    try {
      line("ok", name, await look());
    } catch (error) {
      line(
        optional ? "absent" : "MISSING",
        name,
        error instanceof TypeframeError ? error.problem : String(error),
      );
      line("", "", remedy);
      if (!optional) exitCode = 1;
    }
  }
  return exitCode;
}

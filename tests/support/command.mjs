// The `typeframe` command, run as a user runs it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const python = join(root, ".venv", "bin", "python");
export const command = join(root, "dist", "kernel", "cli", "main.js");

/** Resolves to `{ code, stdout, stderr }`. The promise has the process as `child`. */
export function runProgram(program, args, { env, ...options } = {}) {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...env } });
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  return Object.assign(
    once(child, "close").then(([code]) => ({ code, ...result })),
    { child },
  );
}

export const typeframe = (args, options) => runProgram(process.execPath, [command, ...args], options);

/** Resolves to the match, once the stream has given text that matches. */
export function whenPrinted(stream, pattern) {
  let text = "";
  return new Promise((resolve, reject) => {
    stream.on("data", (chunk) => pattern.test((text += chunk)) && resolve(pattern.exec(text)));
    stream.on("end", () => reject(new Error(`${pattern} was never printed:\n${text}`)));
  });
}

/** An empty folder that lasts for the test file. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typeframe-test-")));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A cell is its code, or an object of nbformat fields. */
export function writeNotebook(file, cells) {
  const full = cells.map((cell, index) => ({
    id: `cell-${index}`,
    metadata: {},
    ...(cell.cell_type ? {} : { cell_type: "code", outputs: [], execution_count: null }),
    ...(typeof cell === "string" ? { source: cell } : cell),
  }));
  writeFileSync(file, JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells: full }));
  return file;
}

export const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

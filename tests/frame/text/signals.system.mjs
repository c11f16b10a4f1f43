import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { dataFrameOf } from "typeframe";
import { inFolder } from "./support.mjs";

const library = createRequire(import.meta.url).resolve("typeframe");

/** Runs a script in a folder that holds `out.json`, and that is its temporary folder too. */
function runScript(code) {
  const cwd = mkdtempSync(inFolder("script-"));
  writeFileSync(join(cwd, "out.json"), "old");
  const script = `const { dataFrameOf, read } = require(${JSON.stringify(library)}); (async () => { ${code} })()`;
  const options = {
    cwd,
    env: { ...process.env, TMPDIR: cwd },
    encoding: "utf8",
    timeout: 60_000,
    killSignal: "SIGKILL",
  };
  const { status, signal, stdout } = spawnSync(process.execPath, ["-e", script], options);
  assert.deepEqual(readdirSync(cwd), ["out.json"]);
  return { end: signal ?? status, stdout, file: readFileSync(join(cwd, "out.json"), "utf8") };
}

/** `during` runs in the middle of a write, when a cell is turned into JSON. */
const writing = (during, before = "") =>
  runScript(`${before}; class Cell { toJSON() { ${during}; return 1; } }
    await dataFrameOf({ a: [new Cell()] }).write("out.json"); console.log("written");`);
const raise = (signal) => `process.kill(process.pid, "${signal}")`;

test("a signal or an exit in a write ends the script as usual, and leaves only the old file", () => {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    assert.deepEqual(writing(raise(signal)), { end: signal, stdout: "", file: "old" });
  assert.deepEqual(writing("process.exit(7)"), { end: 7, stdout: "", file: "old" });
});

test("the script's own listener decides what a signal does", () => {
  const finished = { end: 0, stdout: "1\nwritten\n", file: '[\n{"a":1}\n]\n' };
  const listen = 'process.on("SIGINT", () => console.log(process.listenerCount("SIGINT")))';
  assert.deepEqual(writing(raise("SIGINT"), listen), finished);
  assert.deepEqual(writing(`${listen}; ${raise("SIGINT")}`), finished);
  assert.equal(writing(raise("SIGINT"), 'process.on("SIGINT", () => process.exit(3))').end, 3);
  assert.equal(writing(raise("SIGINT"), `process.once("SIGINT", () => ${raise("SIGINT")})`).end, "SIGINT");
});

test("a signal ends a busy loop right after a write", () => {
  const { end } = runScript(`await dataFrameOf({ a: [1] }).write("out.json"); ${raise("SIGINT")}; for (;;);`);
  assert.equal(end, "SIGINT");
});

test("a signal in a read removes what was unpacked", () => {
  const { end } = runScript(`
    const { readdirSync } = require("node:fs");
    const poll = () => (readdirSync(".").length > 1 ? ${raise("SIGTERM")} : setImmediate(poll).unref());
    poll();
    await read(require("node:zlib").gzipSync("a\\n".repeat(1e7)));`);
  assert.equal(end, "SIGTERM");
});

test("writes that succeed or fail leave no listener behind", async () => {
  const counts = () =>
    ["exit", "SIGINT", "SIGTERM", "newListener"].map((event) => process.listenerCount(event));
  const before = counts();
  const results = await Promise.allSettled([
    dataFrameOf({ a: [1] }).write(inFolder("a.csv")),
    dataFrameOf({ a: [1] }).write(inFolder("missing/a.csv")),
    dataFrameOf({ a: [() => {}] }).write(inFolder("b.json")),
  ]);
  assert.deepEqual(
    results.map(({ status }) => status),
    ["fulfilled", "rejected", "rejected"],
  );
  assert.deepEqual(counts(), before);
});

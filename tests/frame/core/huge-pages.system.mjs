// Linux lists the memory for which a process has asked for huge pages, with the flag "hg".
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { root, runProgram } from "../../support/command.mjs";

const ROWS = 1_000_000;
const onRequest = readFileSync("/sys/kernel/mm/transparent_hugepage/enabled", "utf8").includes("[madvise]");

async function halves({ before = "", env }) {
  const script = `${before}
    const { dataFrameOf } = require("typeframe");
    const df = dataFrameOf({ i: Array.from({ length: ${ROWS} }, (_, i) => i) }).add("half", (r) => r.i / 2);
    const advised = /^VmFlags:.* hg/m.test(require("node:fs").readFileSync("/proc/self/smaps", "utf8"));
    console.log(JSON.stringify({ advised, sum: df.half.sum() }));`;
  const { stdout, stderr } = await runProgram(process.execPath, ["-e", script], { cwd: root, env });
  assert.equal(stderr, "");
  return JSON.parse(stdout);
}

const sum = (ROWS * (ROWS - 1)) / 4;

test("a large column asks for huge pages where they come on request", async () => {
  assert.deepEqual(await halves({}), { advised: onRequest, sum });
});

test("TYPEFRAME_HUGE_PAGES=0 turns that off", async () => {
  assert.deepEqual(await halves({ env: { TYPEFRAME_HUGE_PAGES: "0" } }), { advised: false, sum });
});

test("without the optional package, columns get ordinary pages", async () => {
  const before = `require.cache[require.resolve("koffi")] = { loaded: true, get exports() { throw new Error("missing"); } };`;
  assert.deepEqual(await halves({ before }), { advised: false, sum });
});

// Another thread fetches a new column's pages, and reports back only when the event loop turns.
const FILL = `const df = require("typeframe").dataFrameOf({ i: Array.from({ length: ${ROWS} }, (_, i) => i) });
  const half = () => df.add("half", (r) => r.i / 2).half.sum();`;

async function printed(script) {
  const { code, stdout, stderr } = await runProgram(process.execPath, ["-e", script], { cwd: root });
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  return Number(stdout);
}

test("hundreds of large columns can be made without a pause, and the program can exit at once", async () => {
  const script = `${FILL} let all = 0; for (let k = 0; k < 300; k++) all += half(); console.log(all); process.exit();`;
  assert.equal(await printed(script), 300 * sum);
});

test("a worker can be ended just after it has made a large column", async () => {
  const work = `${FILL} require("node:worker_threads").parentPort.postMessage(half()); for (;;);`;
  const script = `const worker = new (require("node:worker_threads").Worker)(${JSON.stringify(work)}, { eval: true });
    worker.once("message", (sum) => worker.terminate().then(() => console.log(sum)));`;
  assert.equal(await printed(script), sum);
});

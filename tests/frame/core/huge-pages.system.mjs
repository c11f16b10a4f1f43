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

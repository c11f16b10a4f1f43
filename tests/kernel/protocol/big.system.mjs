import assert from "node:assert/strict";
import { test } from "node:test";
import { startKernel } from "../../support/kernel.mjs";

test("10 million rows are made, grouped and shown with no memory flag", async (t) => {
  const k = await startKernel({ env: { NODE_OPTIONS: "" } });
  t.after(() => k.close());
  const { data } = await k.run(`
    const big = toDataFrame(Array.from({ length: 10_000_000 }, (_, i) => ({ id: i, key: "k" + (i % 4) })));
    big`);
  assert.match(data["text/plain"], /10,000,000 rows/);
  const { stdout } = await k.run(`
    const groups = big.filter((r) => r.id >= 2).groupBy("key").aggregate((g) => ({ n: g.rowCount }));
    console.log(groups.sortBy("key").n.toArray().join())`);
  assert.equal(stdout, "2499999,2499999,2500000,2500000\n");
});

/** A kernel on a machine with 600 MB to spare. Really filling this one would put the other tests at risk. */
async function crampedKernel(t) {
  const k = await startKernel();
  t.after(() => k.close());
  await k.run(`
    const total = process.memoryUsage.rss() + 600e6;
    require("node:os").freemem = () => total - process.memoryUsage.rss();
    const one = dataFrameOf("a")(1.5);`);
  return k;
}

test("a column that does not fit in memory is an error, and the kernel lives", async (t) => {
  const k = await crampedKernel(t);
  const { error } = await k.execute("one.duplicate(100_000_000)");
  assert.match(error.message, /out of memory: no room for a column of 100,000,000 values/);
  assert.equal((await k.run("one.duplicate(1000).a.sum()")).text, "1500");
});

test("so is the last of many small columns, and letting go of them makes room at once", async (t) => {
  const k = await crampedKernel(t);
  await k.run("const rows = one.duplicate(2_000_000); const kept: unknown[] = [];");
  const fill = (count) => `while (kept.length < ${count}) kept.push(rows.add("b", (r) => r.a * 3));`;
  const { error } = await k.execute(fill(60));
  assert.match(error.message, /out of memory: no room for a column of 2,000,000 values \(16 MB\)/);
  await k.run(`kept.length = 0; ${fill(15)}`);
  assert.equal((await k.run("rows.a.sum()")).text, "3000000");
});

test("it makes room also when small arrays that lie between those columns stay", async (t) => {
  const k = await crampedKernel(t);
  await k.run(`
    const rows = one.duplicate(1_000_000);
    const large: unknown[] = [], small: unknown[] = [];
    function fill(count: number) {
      while (large.length < count) {
        large.push(rows.add("b", (r) => r.a * 3));
        small.push(new Uint8Array(500_000));
      }
    }`);
  const { error } = await k.execute("fill(120)");
  assert.match(error.message, /out of memory: no room for a column of 1,000,000 values \(8 MB\)/);
  const { text } = await k.run("large.length = 0; one.duplicate(12_000_000).a.sum()");
  assert.equal(text, "18000000");
});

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

test("a column that does not fit in memory is an error, and the kernel lives", async (t) => {
  const k = await startKernel();
  t.after(() => k.close());
  // Really filling the machine would put the other tests at risk.
  await k.run('require("node:os").freemem = () => 100e6; const one = dataFrameOf("a")(1.5);');
  const { error } = await k.execute("one.duplicate(30_000_000)");
  assert.match(error.message, /out of memory: no room for a column of 30,000,000 values/);
  assert.equal((await k.run("one.duplicate(1000).a.sum()")).text, "1500");
});

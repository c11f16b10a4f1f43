import assert from "node:assert/strict";
import { test } from "node:test";
import { startKernel } from "../../support/kernel.mjs";

test("a column that does not fit when it is first read is an error, and can be read once there is room", async (t) => {
  const k = await startKernel();
  t.after(() => k.close());
  await k.run(`
    const long = dataFrameOf("a", "b")(1.5, 2).duplicate(10_000_000);
    let room = 0;
    require("node:os").freemem = () => room;`);
  for (const code of ["long.a.sum()", "long.sortBy('a').head(2)"]) {
    const { error } = await k.execute(code);
    assert.match(error.message, /out of memory: no room for a column of 10,000,000 values/, code);
  }
  assert.equal((await k.run("long.head(4).a.sum()")).text, "6");
  assert.equal((await k.run("room = 4e9; long.a.sum()")).text, "15000000");
});

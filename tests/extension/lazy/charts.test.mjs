import assert from "node:assert/strict";
import { test } from "node:test";
import { connect, dataFrameOf } from "../../../dist/index.js";
import { testCharts } from "./chart-cases.mjs";

testCharts("DuckDB", (frame) => frame.lazy());

const db = await connect(":memory:");

test("a wrong option or column fails at the call, before any query", () => {
  const lazy = dataFrameOf({ city: ["a"], n: [1] }).lazy();
  assert.throws(() => lazy.plot.bar({ x: "cty" }), /no column "cty".*"city"/s);
  assert.throws(() => lazy.plot.histogram({ x: "city" }), /needs numbers or dates/);
  assert.throws(() => lazy.plot.bar({ x: "city", sort: "none" }), /collect\(\)/);
});

test("only the marks leave the engine", async () => {
  const many =
    await db.query`select i::int as i, 'k' || i as key, {'v': i % 10} as info from range(300000) t(i)`;
  const { spec } = await many.plot.bar({ x: "key", y: "i", limit: 2 }).with({ width: 99 });
  assert.deepEqual(spec.data.values, [
    { x: "k299999", y: 299999 },
    { x: "k299998", y: 299998 },
  ]);
  assert.deepEqual([spec.title.subtitle, spec.width], [["The 2 longest of 300,000 bars"], 99]);
  const inner = await many.plot.bar({ x: (c) => c.info.v });
  assert.deepEqual(
    inner.spec.data.values.map(({ y }) => y),
    Array(10).fill(30000),
  );
  await assert.rejects(many.plot.bar({ x: "i" }).toSvg(), /i has 300,000 different values/);
  await assert.rejects(many.plot.heatmap({ x: "key", y: "i" }).toSvg(), /too many to see/);
});

test("a box with many outliers draws some, and the extremes", async () => {
  const rows = await db.query`select case when i < 5000 then i + 1 else 0 end as y from range(50000) t(i)`;
  const { spec } = await rows.plot.box({ y: "y" });
  const outliers = spec.data.values.flatMap(({ y }) => y ?? []);
  assert.deepEqual([outliers.length, Math.min(...outliers), Math.max(...outliers)], [2000, 1, 5000]);
  assert.deepEqual(spec.title.subtitle, ["2,000 of 5,000 outliers drawn, the extremes among them"]);
});

// Charts of a lazy frame must be those of the same rows in memory, whose own tests have independent values.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf } from "../../../dist/index.js";

const index = Array.from({ length: 600 }, (_, i) => i);
const noise = (i) => ((i * 7919) % 1009) / 8;
// The text is in sorted order, since a lazy frame has no order of first appearance.
const frame = dataFrameOf({
  id: index,
  'the "city"': index.map((i) =>
    i >= 590 ? null : ["Bern", "O'Hare", "Rome"][Math.floor(Math.sqrt(i) / 8.2)],
  ),
  kind: index.map((i) => (i % 3 === 0 ? "a" : "b")),
  name: index.map((i) => `n${String(Math.floor(i / 8)).padStart(2, "0")}`),
  size: index.map((i) => i % 5),
  price: index.map((i) => [null, NaN, Infinity, 900 + i, -500 - i][i % 50] ?? (i % 50 ? noise(i) : null)),
  at: index.map((i) => (i === 7 ? null : new Date(Date.UTC(2024, 0, 1, 13 * i, 30)))),
});
const city = 'the "city"';

const CASES = [
  ["bar", { x: city }],
  ["bar", { x: "name", y: "price", limit: 7 }],
  ["bar", { x: "size", y: "price", color: city, aggregate: "count" }],
  ...["sum", "mean", "median", "min", "max"].map((aggregate) => [
    "bar",
    { x: city, y: "price", color: "kind", aggregate },
  ]),
  ["histogram", { x: "price", color: "kind" }],
  ["histogram", { x: "id", bins: 7 }],
  ["histogram", { x: "at" }],
  ["heatmap", { x: "size", y: city }],
  ["heatmap", { x: "at", y: "price", color: "id", aggregate: "median", bins: 6 }],
  ["line", { x: "at", y: "price", color: "kind" }],
  ["line", { x: "size", y: "price", aggregate: "mean" }],
  ["line", { x: city, y: "price", aggregate: "count" }],
  ["line", { x: "id", y: "price", color: "kind", limit: 56 }],
  ["scatter", { x: "id", y: "price", color: "size" }],
  ["scatter", { x: "id", y: city, color: "price" }],
  ["box", { y: "price" }],
  ["box", { x: city, y: "price", color: "kind" }],
];

/** Sums differ in their last digits, and marks may come in another order. */
function comparable({ spec }) {
  const text = (value) =>
    JSON.stringify(value, (_, each) => (typeof each === "number" ? Number(each.toPrecision(11)) : each));
  return { ...spec, data: spec.data.values.map(text).sort() };
}

/** `upload` makes a lazy frame of a frame. */
export function testCharts(engine, upload) {
  let lazy;
  for (const [kind, options] of CASES) {
    test(`${engine}: plot.${kind}(${JSON.stringify(options)}) is the chart of memory`, async () => {
      lazy ??= await upload(frame);
      assert.deepEqual(comparable(await lazy.plot[kind](options)), comparable(frame.plot[kind](options)));
    });
  }

  test(`${engine}: a scatter chart fetches a sample of the rows, and says so`, async () => {
    lazy ??= await upload(frame);
    const { spec } = await lazy.plot.scatter({ x: "id", y: "size", limit: 50 });
    assert.deepEqual(spec.title.subtitle, ["A sample of 50 of 600 rows"]);
    assert.equal(new Set(spec.data.values.map(({ x }) => x)).size, 50);
    assert.ok(spec.data.values.every(({ x, y }) => x % 5 === y));
  });

  test(`${engine}: a lazy frame without rows has empty charts`, async () => {
    const none = await upload(frame.head(0));
    for (const [kind, options] of new Map(CASES))
      assert.deepEqual((await none.plot[kind](options)).spec.data.values, [], kind);
  });
}

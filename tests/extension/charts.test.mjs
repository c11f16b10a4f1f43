import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, toDataFrame } from "typeframe";
import { toBundle } from "../../dist/extension/display/bundle.js";

const range = (n, make = (i) => i) => Array.from({ length: n }, (_, i) => make(i));
const valuesOf = (chart) => chart.spec.data.values;
const rowsOf = (chart) => valuesOf(chart).map((row) => Object.values(row).join(" "));
const notesOf = (chart) => chart.spec.title?.subtitle;
const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) =>
    text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&").replaceAll("\u200b", ""),
  );

const sales = dataFrameOf("city", "kind", "price")(
  ...["Rome", "a", 1],
  ...["Oslo", "a", 10],
  ...["Rome", "b", 2],
  ...[null, "a", 4],
  ...["Oslo", "a", 20],
  ...["null", "b", null],
  ...["Rome", "b", 3],
);

test("bars are summed or counted, longest first, and null is a bar of its own", async () => {
  const sums = sales.plot.bar({ x: "city", y: "price" });
  assert.deepEqual(rowsOf(sums), ["Oslo 30", "Rome 6", "null 4"]);
  assert.match(await sums.toSvg(), />1 row with a null, NaN or infinite value left out</);
  assert.deepEqual(rowsOf(sales.plot.bar({ x: "city", sort: "x" })), [
    "Oslo 2",
    "Rome 3",
    '"null" 1',
    "null 1",
  ]);
  const top = sales.plot.bar({ x: "city", limit: 1 });
  assert.deepEqual([rowsOf(top), notesOf(top)], [["Rome 3"], ["The 1 longest of 4 bars"]]);
});

test("sums are stacked, and means stand side by side", () => {
  const means = sales.plot.bar({ x: "city", y: "price", color: "kind", aggregate: "mean", sort: "none" });
  assert.deepEqual(rowsOf(means), ["Rome 1 a", "Rome 2.5 b", "Oslo 15 a", "null 4 a"]);
  assert.equal(means.spec.encoding.xOffset.field, "color");
  assert.equal(sales.plot.bar({ x: "city", y: "price", color: "kind" }).spec.encoding.xOffset, undefined);
});

test("a value on a bin's edge is in the bin that starts there", () => {
  const floats = dataFrameOf({ x: [0, 0.1, 0.3, 0.3, 0.35, 0.5, NaN, null] }).plot.histogram({
    x: "x",
    bins: 5,
  });
  assert.deepEqual(rowsOf(floats), ["0 0.1 1", "0.1 0.2 1", "0.3 0.4 3", "0.4 0.5 1"]);
  assert.deepEqual(rowsOf(dataFrameOf({ x: [1, 2, 2] }).plot.histogram({ x: "x" })), ["1 2 1", "2 3 2"]);
  const days = dataFrameOf({
    x: ["2024-01-31", "2024-02-01", "2024-02-29", "2024-04-15"].map((day) => new Date(day)),
  });
  const months = rowsOf(days.plot.histogram({ x: "x", bins: 4 })).map((row) =>
    row.replaceAll("T00:00:00.000Z", ""),
  );
  assert.deepEqual(months, ["2024-01-01 2024-02-01 1", "2024-02-01 2024-03-01 2", "2024-04-01 2024-05-01 1"]);
});

test("each bin counts the values between its edges, whatever their size", () => {
  const numbers = fc.array(
    fc.oneof(
      fc.double(),
      fc.integer(),
      fc.integer().map((n) => 1e15 + n / 8),
    ),
    { minLength: 1 },
  );
  const property = fc.property(numbers, fc.integer({ min: 1, max: 60 }), (xs, bins) => {
    const finite = xs.filter(Number.isFinite);
    const drawn = valuesOf(dataFrameOf({ x: xs }).plot.histogram({ x: "x", bins }));
    drawn.forEach(({ x, x2, y }, i) => {
      const inside = (v) => v >= x && (v < x2 || (i === drawn.length - 1 && v === x2));
      assert.equal(y, finite.filter(inside).length);
    });
    assert.equal(
      drawn.reduce((sum, { y }) => sum + y, 0),
      finite.length,
    );
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test("a box has the quartiles, whiskers that end at values, and the outliers", () => {
  const chart = dataFrameOf({ y: [1, 2, 3, 4, 5, 6, 7, 8, 100, null] }).plot.box({ y: "y" });
  assert.deepEqual(valuesOf(chart), [{ rows: 9, low: 1, q1: 3, median: 5, q3: 7, high: 8 }, { y: 100 }]);
});

test("a heatmap has a tile for each pair that has rows", () => {
  assert.deepEqual(rowsOf(sales.plot.heatmap({ x: "kind", y: "city", color: "price" })), [
    "a Rome 1",
    "a Oslo 15",
    "a null 4",
    "b Rome 2.5",
  ]);
});

test("a line runs in order of x, with a gap at a null", async () => {
  const df = dataFrameOf({ x: [5, 1, 2, 3, 4, null, 1], y: [50, 10, 20, null, 40, 0, 30] });
  const chart = df.plot.line({ x: "x", y: "y", aggregate: "mean" });
  assert.deepEqual(rowsOf(chart), ["1 20", "2 20", "3 ", "4 40", "5 50"]);
  const path = (await chart.toSvg()).match(/"line mark" d="([^"]*)"/)[1];
  assert.equal(path.match(/M/g).length, 2);
});

test("a line joins categories from left to right, in the order they come", async () => {
  const svg = await dataFrameOf({ x: ["Jan", "Feb", "Mar", "Apr"], y: [1, 2, 3, 4] })
    .plot.line({ x: "x", y: "y", width: 400 })
    .toSvg();
  const path = svg.match(/"line mark" d="([^"]*)"/)[1];
  assert.deepEqual(path.match(/(?<=[ML])[\d.]+/g), ["50", "150", "250", "350"]);
  assert.deepEqual(textsOf(svg).slice(0, 4), ["Jan", "Feb", "Mar", "Apr"]);
});

test("the size of a chart does not grow with the rows, and it says what it leaves out", () => {
  const n = 200_000;
  const y = range(n, (i) => (i === 123_457 ? 1e6 : Math.tan(i) % 1000));
  const df = dataFrameOf({ i: range(n), y, k: range(n, (i) => "abc"[i % 3]) });
  const total = (chart, field) => valuesOf(chart).reduce((sum, row) => sum + (row[field] ?? 0), 0);
  const [line, scatter] = [df.plot.line({ x: "i", y: "y" }), df.plot.scatter({ x: "i", y: "y" })];
  const [box, heatmap] = [df.plot.box({ x: "k", y: "y" }), df.plot.heatmap({ x: "i", y: "y" })];
  for (const chart of [line, scatter, box, heatmap]) assert.ok(valuesOf(chart).length <= 5000);
  for (const chart of [line, box])
    assert.ok(
      valuesOf(chart).some((row) => row.y === 1e6),
      "the peak is kept",
    );
  assert.deepEqual(notesOf(scatter), ["A sample of 5,000 of 200,000 rows"]);
  assert.match(notesOf(line)[0], /of 200,000 points drawn/);
  assert.match(notesOf(box)[0], /outliers drawn/);
  const counts = [total(box, "rows"), total(heatmap, "color"), total(df.plot.histogram({ x: "y" }), "y")];
  assert.deepEqual([...counts, total(df.plot.bar({ x: "k" }), "y")], [n, n, n, n]);
});

test("any name and any category is drawn as it is spelt, in every kind of chart", async () => {
  for (const name of ["a.b", "a[0]", 'say "hi"', "it's \\", "__proto__", "constructor", "<b>&"]) {
    const df = toDataFrame(
      range(4, (i) =>
        Object.fromEntries([
          [name, i],
          ["k", i % 2 ? name : "other"],
        ]),
      ),
    );
    const { bar, line, scatter, box, histogram, heatmap } = df.plot;
    const options = { x: "k", y: name, color: "k" };
    const charts = [bar, line, scatter, box].map((draw) => draw(options));
    for (const chart of [...charts, histogram({ x: name, color: "k" }), heatmap({ x: "k", y: name })]) {
      const texts = textsOf(await chart.toSvg()).filter((text) => text.replace("sum of ", "") === name);
      assert.equal(texts.length, charts.includes(chart) ? 3 : 2, `${chart}: the title and each label`);
    }
  }
});

test("charts of no rows, or of nulls alone, draw", async () => {
  for (const df of [sales.head(0), dataFrameOf({ city: ["a"], price: [null] })]) {
    const options = { x: "city", y: "price" };
    const charts = ["bar", "line", "scatter", "box", "heatmap"].map((kind) => df.plot[kind](options));
    for (const chart of [...charts, df.plot.histogram({ x: "price" })])
      assert.match(await chart.toSvg(), /^<svg/);
  }
});

test("dates are drawn the same in every time zone", () => {
  const script = `
    const df = require("typeframe").dataFrameOf({ x: [new Date("2024-01-01"), new Date("2024-01-03")], y: [1, 2] });
    df.plot.line({ x: "x", y: "y" }).toSvg().then(console.log);`;
  const [east, west] = ["Asia/Tokyo", "America/Lima"].map((TZ) =>
    execFileSync(process.execPath, ["-e", script], { encoding: "utf8", env: { TZ } }),
  );
  assert.equal(east, west);
  assert.match(east, /x: Jan 01, 2024/);
});

test("the specification can be read and changed, and the output follows it", async () => {
  const chart = sales.plot.bar({ x: "city", y: "price" });
  const teal = chart.with({ mark: { color: "teal" }, title: "Sales" });
  assert.deepEqual(
    [teal.spec.mark.type, chart.spec.mark.color, notesOf(teal)],
    ["bar", undefined, notesOf(chart)],
  );
  assert.equal(chart.with((spec) => void (spec.width = 99)).spec.width, 99);
  teal.spec.height = 77;
  const bundle = await toBundle(teal);
  assert.equal(bundle["application/vnd.vegalite.v5+json"].height, 77);
  assert.match(bundle["image/svg+xml"], /fill="teal"/);
  assert.match(bundle["text/plain"], /^Chart \(bar\) of x: city, y: price/);
  await assert.rejects(chart.with({ mark: "pie" }).toSvg(), /chart: Vega-Lite cannot draw/);
});

test("mistakes are errors that name them", () => {
  const df = toDataFrame(range(3000, (i) => ({ id: `${i}`, n: i, info: { age: i } })));
  assert.throws(() => df.plot.bar({ x: "idd" }), /plot.bar: no column "idd". Did you mean "id"/);
  assert.throws(() => df.plot.line({ x: "n" }), /plot.line: y is missing/);
  assert.throws(
    () => df.plot.histogram({ x: "id" }),
    /x needs numbers or dates, but id is of the type string/,
  );
  assert.throws(() => df.plot.scatter({ x: "n", y: "info" }), /y needs single values, but info is a group/);
  assert.throws(() => df.plot.bar({ x: "n" }), /n has 3,000 different values.*\nUse plot.histogram/);
  assert.throws(() => df.plot.line({ x: "n", y: "n", color: "id" }), /id has 3,000 different values/);
  assert.throws(() => df.plot.bar({ x: "id", aggregate: "mean" }), /the mean needs a column in y/);
  assert.throws(() => df.plot.bar({ x: "id", colour: "id" }), /an option cannot be "colour"/);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { columnOf, dataFrameOf, toDataFrame } from "typeframe";
import { assertTypes, errorOf } from "../../support/types.mjs";

const df = dataFrameOf({ k: ["a", "b", "a", "a"], x: [1, 10, 4, 9] });

test("into adds a column, and without columns all that suit are replaced", () => {
  assert.deepEqual(df.groupBy("k").diff("x", { into: "step" }).row(2), { k: "a", x: 4, step: 3 });
  assert.deepEqual(df.cumSum().row(3), { k: "a", x: 24 });
  assert.deepEqual(df.groupBy("k").lead().row(0), { k: "a", x: 4 });
  assert.deepEqual(df.x.lag({ by: 2, fill: 0 }).toArray(), [0, 0, 1, 10]);
});

test("nested columns are reached in place, and any kind of column can be shifted", () => {
  const nested = toDataFrame([
    { info: { n: 1, s: "a" }, tags: ["t"] },
    { info: null, tags: [] },
  ]);
  assert.deepEqual(nested.lag((c) => c.info.n).info.toObjects(), [
    { n: null, s: "a" },
    { n: 1, s: null },
  ]);
  assert.deepEqual(nested.lag("info", "tags").row(1), { info: { n: 1, s: "a" }, tags: ["t"] });
});

test("running sums are compensated, do not wrap, and can go on after NaN", () => {
  assert.deepEqual(columnOf(1e100, 1, -1e100).cumSum().toArray(), [1e100, 1e100, 1]);
  assert.deepEqual(
    columnOf(2 ** 31 - 1, 1)
      .cumSum()
      .toArray(),
    [2 ** 31 - 1, 2 ** 31],
  );
  assert.deepEqual(columnOf(1, NaN, null, 2).cumSum({ skipNaN: true }).toArray(), [1, NaN, null, 3]);
  assert.equal(df.x.cumSum().type, "int");
});

test("a value that has left the window leaves no trace", () => {
  for (const odd of [1e100, Infinity, NaN]) {
    const windows = columnOf(5, odd, 1, 2, 4).rolling(2);
    const ends = ["sum", "variance", "max", "median"].map((name) => windows[name]().toArray().slice(3));
    assert.deepEqual(ends, [
      [3, 6],
      [0.5, 2],
      [2, 4],
      [1.5, 3],
    ]);
  }
  assert.deepEqual(columnOf(1, Infinity, 2).rolling(2).mean().toArray(), [null, Infinity, Infinity]);
});

test("rolling takes a level, or a callback that gets each window as a column", () => {
  assert.deepEqual(df.x.rolling(3).percentile(25).toArray(), [null, null, 2.5, 6.5]);
  const seen = df
    .groupBy("k")
    .rolling(2)
    .map("x", (window, row) => `${row}: ${window.toArray()}`, { into: "w" });
  assert.deepEqual(seen.w.toArray(), [null, null, "2: 1,4", "3: 4,9"]);
  assert.deepEqual(df.x.rolling(1e9, { minValues: 1 }).max().toArray(), [1, 10, 10, 10]);
});

test("mistakes are errors that name the way out", () => {
  const cases = [
    [() => df.cumSum("k"), /cumSum: k is a string column, but cumSum needs numbers/],
    [() => df.k.diff(), /needs numbers or dates/],
    [() => df.x.lag(1.5), /must be a whole number, but is 1.5/],
    [() => df.lag("k", "x", { into: "y" }), /"into" names one result, but 2 columns/],
    [() => df.lag("x", { into: "k" }), /there is already a column k/],
    [() => df.x.rank({ method: "first" }), /Use one of: "min"/],
    [() => df.x.rolling(0), /the size must be a whole number from 1/],
    [() => df.x.rolling(2, { minValues: 3 }), /a window has only 2 rows/],
    [() => df.x.rolling(2).map(() => assert.fail("no")), /the callback threw at row 1/],
  ];
  for (const [call, message] of cases) assert.throws(call, { name: "TypeframeError", message });
});

test("the results have exact types", () => {
  const setup = `const df = null! as DataFrame<{ k: string; x: number; at: Date }>;
    const nested = null! as DataFrame<{ id: bigint | null; info: { n: number; s: string } | null }>;
    const loose = null! as DataFrame;`;
  const frame = (fields) => `DataFrame<{ k: string; at: Date; ${fields} }>`;
  assertTypes(setup, {
    "df.x.cumSum()": "DataColumn<number>",
    "nested.id.cumSum()": "DataColumn<bigint | null>",
    "df.k.lag(2)": "DataColumn<string | null>",
    'df.k.lead({ fill: "" })': "DataColumn<string>",
    "df.x.lag(2, { fill: 0 })": "DataColumn<number>",
    "df.at.diff()": "DataColumn<number | null>",
    "df.k.rank()": "DataColumn<number>",
    "df.at.rolling(3).max()": "DataColumn<Date | null>",
    "df.x.rolling(3).map(w => `${w.sum()}`)": "DataColumn<string | null>",
    'df.lag("x", 2)': frame("x: number | null"),
    "df.cumSum()": frame("x: number"),
    'df.groupBy("k").rank("at", { descending: true, into: "r" })': frame("x: number; r: number"),
    'df.groupBy("k").rolling(2).mean(c => c.x, { into: "m" })': frame("x: number; m: number | null"),
    'df.rolling(2).map("x", w => w.sum() > 1)': frame("x: boolean | null"),
    "nested.lag(c => c.info.n, 2).row(0).info": "{ n: number | null; s: string | null } | null",
    'df.diff(colsOf("Date")).row(0).k': "string",
    'nested.lag(colsAtAnyDepth().colsOf("number")).info.s': "DataColumn<string | null>",
    'loose.lag("x", { into: "y" })': "DataFrame<{ y: unknown } & Untyped>",
  });
  for (const code of [
    "df.k.cumSum()",
    "df.k.diff()",
    'df.diff("k")',
    "df.k.rolling(2).mean()",
    'df.rolling(2).sum("k")',
  ]) {
    assert.match(errorOf(code, setup), /not assignable|in common/);
  }
});

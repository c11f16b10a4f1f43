import assert from "node:assert/strict";
import { test } from "node:test";
import { format, inspect } from "node:util";
import { columnOf, dataFrameOf, toDataFrame } from "typeframe";

const lines = (...each) => each.join("\n");
const cells = (values, options) =>
  dataFrameOf({ v: values })
    .toString(options)
    .split("\n")
    .slice(2, -1)
    .map((line) => line.slice(3));

test("groups span their columns, types stand under names, and numbers line up", () => {
  const df = toDataFrame([
    { name: "Alice", info: { age: 23, height: 175.5 }, pets: [{ kind: "cat" }], tags: ["a"] },
    { name: "Bob", info: { age: null, height: 80 }, pets: [], tags: [] },
  ]);
  const expected = lines(
    "           info ───────",
    "   name     age  height  pets      tags",
    "   string  int?   float  frame     list<string>",
    '0  Alice     23   175.5  [1 row]   ["a"]',
    "1  Bob     null    80.0  [0 rows]  []",
    "2 rows × 4 columns",
  );
  assert.equal(String(df), expected);
  assert.equal(format(df), expected);
});

test("inside another value a frame takes one line", () => {
  const df = dataFrameOf({ a: [1], "b c": [2] });
  assert.equal(inspect({ df }), '{ df: [1 row × 2 columns: a, "b c"] }');
});

test("long and wide frames are cut, and say by how much", () => {
  const column = Array.from({ length: 1234 }, (_, i) => i);
  const df = dataFrameOf(Object.fromEntries(column.slice(0, 300).map((i) => [`c${i}`, column])));
  assert.equal(
    df.toString({ rows: 2, width: 20 }),
    lines(
      "    c0   c1   c2",
      "   int  int  int",
      "0    0    0    0",
      "1    1    1    1",
      "1,234 rows × 300 columns (1,232 more rows and 297 more columns not shown)",
    ),
  );
});

test("no text is taken for a null, and none moves the terminal's cursor", () => {
  assert.deepEqual(cells([null, "null", "", " a", "a\nb", "\u001b[2J", "\u202eab"]), [
    "null",
    '"null"',
    '""',
    '" a"',
    "a\\nb",
    "\\u001b[2J",
    "\\u202eab",
  ]);
});

test("a number is rounded to the digits, but never to zero", () => {
  const shown = (values, options) => cells(values, options).map((text) => text.trim());
  assert.deepEqual(shown([1 / 3, 2]), ["0.333333", "2.000000"]);
  assert.deepEqual(shown([0.1 + 0.2, 1.25]), ["0.30", "1.25"]);
  assert.deepEqual(shown([2 / 3, 0.00004, 1e21], { digits: 2 }), ["0.67", "4e-5", "1e+21"]);
  assert.deepEqual(shown([0.000001, 0.0000006, 0.0000004]), ["0.000001", "0.000001", "4e-7"]);
  assert.deepEqual(shown([1e-7, 0.5], { digits: 8 }), ["0.0000001", "0.5000000"]);
  assert.deepEqual(shown([NaN, -Infinity, 1.5]), ["NaN", "-Infinity", "1.5"]);
  assert.deepEqual(shown([9007199254740993n]), ["9007199254740993"]);
});

test("dates and timestamps are in UTC", () => {
  assert.deepEqual(cells([new Date("2024-02-29")]), ["2024-02-29"]);
  assert.deepEqual(cells([new Date("2024-02-29T23:30:00+01:00"), new Date(1)]), [
    "2024-02-29 22:30:00",
    "1970-01-01 00:00:00.001",
  ]);
});

test("wide characters keep the columns in line", () => {
  const text = dataFrameOf({ a: ["東京", "Oslo"], b: [1, 2] }).toString();
  assert.deepEqual(text.split("\n").slice(2, 4), ["0  東京      1", "1  Oslo      2"]);
});

test("levels beyond the nesting show as a line of text", () => {
  assert.deepEqual(cells([{ a: 1, b: { c: "x" } }], { nesting: 0 }), ['{ a: 1, b: { c: "x" } }']);
});

test("columns, grouped frames, pivots and empty frames print", () => {
  const df = dataFrameOf({ city: ["Oslo", "Rome", "Oslo"], year: ["a", "a", "b"] });
  assert.equal(`${columnOf(7).named("n")}`, lines("     n", "   int", "0    7", "Column of 1 value"));
  assert.equal(
    `${df.groupBy("city")}`,
    lines(
      "   city    group",
      "   string  frame",
      "0  Oslo    [2 rows]",
      "1  Rome    [1 row]",
      "3 rows in 2 groups by city",
    ),
  );
  assert.match(`${df.groupBy("city").pivot("year")}`, /Oslo +1 +1\n1 +Rome +1 +0\nPivot of 3 rows/);
  assert.equal(`${df.head(0)}`, lines("   city    year", "   string  string", "0 rows × 2 columns"));
  assert.equal(`${dataFrameOf({})}`, "0 rows × 0 columns");
});

test("a wrong option is an error that names it", () => {
  const df = dataFrameOf({ a: [1] });
  assert.throws(() => df.toString({ row: 5 }), /toString: an option cannot be "row"\nUse one of: "rows"/);
  assert.throws(() => df.toString({ rows: 0 }), /rows must be a whole number from 1, but is 0/);
  assert.throws(() => df.toString({ digits: 200 }), /digits can be 20 at most/);
});

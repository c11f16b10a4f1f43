import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, desc, toDataFrame } from "typeframe";
import { assertTypes, errorOf } from "../../support/types.mjs";

const df = toDataFrame([
  { id: 1, city: "Oslo", info: { age: 30, height: NaN } },
  { id: 2, city: null, info: { age: null, height: 1.5 } },
  { id: 3, city: "Oslo", info: null },
  { id: 4, city: "Rome", info: { age: 20, height: 1.8 } },
]);
const ids = (frame) => frame.id.toArray();

test("slices count as arrays do", () => {
  assert.deepEqual([df.head(2), df.tail(1), df.tail(0), df.head(9)].map(ids), [
    [1, 2],
    [4],
    [],
    [1, 2, 3, 4],
  ]);
  for (const range of [[1, 3], [-2], [0, -1], [3, 1], [-9, 9]]) {
    assert.deepEqual(ids(df.slice(...range)), [1, 2, 3, 4].slice(...range));
  }
  assert.deepEqual(df.chunked(3).map(ids), [[1, 2, 3], [4]]);
  assert.deepEqual(ids(df.duplicate(2, (r) => r.city === "Oslo")), [1, 1, 2, 3, 3, 4]);
  assert.throws(() => df.head(-1), /head: the number of rows must be a whole number from 0, but is -1/);
});

test("missing values are dropped at any depth", () => {
  assert.deepEqual(ids(df.dropNulls()), [1, 4]);
  assert.deepEqual(ids(df.dropNulls("info")), [1, 2, 4]);
  assert.deepEqual(ids(df.dropNulls((c) => [c.city, c.info.age], { whereAll: true })), [1, 3, 4]);
  assert.deepEqual(ids(df.dropNaNs()), [2, 3, 4]);
  assert.deepEqual(ids(df.dropNA((c) => c.info.height)), [2, 4]);
  assert.throws(() => df.dropNulls({ wherAll: true }), /an option cannot be "wherAll"/);
});

test("sorting reaches nested columns, lists and objects with compareTo", () => {
  assert.deepEqual(ids(df.sortBy((c) => c.info.age)), [4, 1, 2, 3]);
  assert.deepEqual(ids(df.sortBy(desc((c) => c.info.height))), [1, 4, 2, 3]);
  assert.deepEqual(ids(df.sortBy((c) => [c.city, desc(c.id)])), [3, 1, 4, 2]);
  assert.deepEqual(ids(df.sortByDesc("city")), [4, 1, 3, 2]);
  const sorted = (...v) => dataFrameOf({ v }).sortBy("v").v.toArray();
  assert.deepEqual(sorted([2], null, [1, 5], [1]), [[1], [1, 5], [2], null]);
  assert.deepEqual(sorted(3, 2n ** 70n, 1n, 2.5), [1n, 2.5, 3, 2n ** 70n]);
  const version = (n) => ({ n, compareTo: (other) => n - other.n });
  assert.deepEqual(
    sorted(version(10), version(9)).map((v) => v.n),
    [9, 10],
  );
  assert.throws(() => sorted(1, "a"), /sortBy: there is no order between/);
});

test("nested cells are distinct by content", () => {
  const rows = [[{ a: 1 }], [{ a: 1 }], [], null, [{ a: null }], []].map((f, id) => ({ id, f }));
  assert.deepEqual(ids(toDataFrame(rows).distinctBy("f")), [0, 2, 3, 4]);
  assert.deepEqual(toDataFrame([{ g: null }, { g: { a: null } }, { g: null }]).distinct().rowCount, 2);
  assert.deepEqual(
    dataFrameOf({ v: [1, "1", 1n, 1, [1], [1]] })
      .v.distinct()
      .toArray(),
    [1, "1", 1n, [1]],
  );
});

test("shuffle and sample repeat with a seed, and favour no order", () => {
  assert.deepEqual(ids(df.shuffle({ seed: 5 })), ids(df.shuffle(5)));
  const counts = new Map();
  for (let seed = 0; seed < 2400; seed++) {
    const drawn = ids(df.sample(2, { seed })).join();
    counts.set(drawn, (counts.get(drawn) ?? 0) + 1);
  }
  // 12 ordered pairs, 200 times each; four standard deviations are 54.
  assert.equal(counts.size, 12);
  for (const count of counts.values()) assert.ok(Math.abs(count - 200) < 54);
  assert.equal(df.sample(9, { replace: true }).rowCount, 9);
  assert.throws(() => df.sample(9), /cannot draw 9 rows from 4/);
});

test("first, last and single", () => {
  const inOslo = (r) => r.city === "Oslo";
  assert.deepEqual([df.first().id, df.last(inOslo).id, df.single((r) => r.id === 2).id], [1, 3, 2]);
  assert.deepEqual([df.firstOrNull(() => false), df.head(0).lastOrNull()], [null, null]);
  assert.throws(() => df.head(0).first(), /first: the frame has no rows/);
  assert.throws(() => df.single(inOslo), /found 2, first at rows 0 and 2/);
});

test("xs keeps the matching rows and drops their keys", () => {
  assert.deepEqual(df.xs({ city: "Rome", info: { age: 20 } }).toObjects(), [
    { id: 4, info: { height: 1.8 } },
  ]);
  assert.deepEqual(ids(df.xs({ city: null })), [2]);
  assert.deepEqual(df.xs(3, "Oslo").toObjects(), [{ info: null }]);
  assert.throws(() => df.xs({ id: "1" }), /id has the type int, so it never holds "1"/);
});

test("concat and append unify schemas", () => {
  const both = toDataFrame([{ a: 1, g: { x: 1 } }]).concat(toDataFrame([{ a: 0.5, g: { y: "y" }, b: true }]));
  assert.deepEqual(both.toObjects(), [
    { a: 1, g: { x: 1, y: null }, b: null },
    { a: 0.5, g: { x: null, y: "y" }, b: true },
  ]);
  assert.deepEqual(df.append({ id: 5, info: { age: 1 } }).last(), {
    id: 5,
    city: null,
    info: { age: 1, height: null },
  });
  assert.throws(() => df.append({ info: { agee: 1 } }), {
    message: 'append: no column "agee" in info. Did you mean "age"?\nColumns of info: age, height',
  });
});

test("rows go out to plain values", () => {
  assert.deepEqual(
    df.associate((r) => [r.city, r.id]),
    new Map([
      ["Oslo", 3],
      [null, 2],
      ["Rome", 4],
    ]),
  );
  assert.deepEqual(df.associateBy((r) => r.id).get(3), { id: 3, city: "Oslo", info: null });
  const seen = [];
  df.forEach((r, i) => seen.push(r.id * i));
  assert.deepEqual(seen, [0, 2, 6, 12]);
});

test("row verbs have exact types", () => {
  const setup = "const df = null! as DataFrame<{ a: number | null; g: { x: string | null } | null }>;";
  assertTypes(setup, {
    'df.dropNulls("a")': "DataFrame<{ a: number; g: { x: string | null; } | null; }>",
    "df.dropNulls(c => c.g.x)": "DataFrame<{ a: number | null; g: { x: string; }; }>",
    "df.dropNA()": "DataFrame<{ a: number; g: { x: string; }; }>",
    'df.dropNulls("a", { whereAll: true }).a': "DataColumn<number | null>",
    'df.distinct("a")': "DataFrame<{ a: number | null; }>",
    'df.xs({ g: { x: "x" } })': "DataFrame<{ a: number | null; }>",
    'df.sortBy(desc("a"), desc(c => c.g.x), c => [desc(c.a)]).a': "DataColumn<number | null>",
    'dataFrameOf("a")(1).concat(dataFrameOf("a", "b")("x", true))':
      "DataFrame<{ a: string | number; b: boolean | null; }>",
    'dataFrameOf("a", "b")(1, "x").append({ a: 2 })': "DataFrame<{ a: number; b: string | null; }>",
    "toDataFrame([{ f: [{ x: 1 }] }]).append({ f: [] })": "DataFrame<{ f: DataFrame<{ x: number; }>; }>",
    "df.associateBy(r => r.a).get(1)!.a": "number | null",
  });
  assert.match(errorOf('df.sortBy(desc("b"))', setup), /"b"/);
  assert.match(errorOf("df.filter(r => r.a > 1)", setup), /possibly 'null'/);
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { columnOf, dataFrameOf, toDataFrame, TypeframeError } from "typeframe";
import { assertTypes } from "../../support/types.mjs";

test("each kind of value gets its column type", () => {
  class Money {
    compareTo() {}
  }
  const df = dataFrameOf({
    int: [1, null],
    float: [1, 2 ** 31],
    zero: [0, -0],
    bigint: [1n, 2n],
    huge: [1n, 2n ** 64n],
    boolean: [true, undefined],
    date: [new Date("2024-01-01"), new Date("1900-01-01")],
    timestamp: [new Date("2024-01-01"), new Date(1)],
    list: [[1, null], []],
    mixed: [1, "a"],
    money: [new Money(), new Money()],
    group: [{ x: 1 }, null],
    frame: [[{ y: "a" }], []],
  });
  const expected = `int: int?
float: float
zero: float
bigint: bigint
huge: object
boolean: boolean?
date: date
timestamp: timestamp
list: list<int?>
mixed: object
money: object
group: group?
  x: int
frame: frame
  y: string`;
  assert.equal(String(df.schema()), expected);
  assert.deepEqual(df.col("group").x.toArray(), [1, null]);
  assert.equal(df.row(1).group, null);
  assert.equal(df.row(0).frame.y.get(0), "a");
});

test("nested rows come back as they went in, whole and in any slice or order", () => {
  const leaf = [fc.integer(), fc.double(), fc.bigInt(), fc.boolean(), fc.string({ unit: "binary" })];
  const cell = (depth) =>
    fc
      .oneof(
        fc.constantFrom(...leaf, fc.date({ noInvalidDate: true }), fc.oneof(...leaf)),
        ...(depth > 0
          ? [record(depth - 1), cell(depth - 1).map((item) => fc.array(item, { maxLength: 3 }))]
          : []),
      )
      .map((value) => fc.option(value));
  const record = (depth) =>
    fc.tuple(cell(depth), cell(depth)).map(([a, b]) => fc.record({ a, b }, { noNullPrototype: true }));
  const tables = record(2).chain((row) => fc.array(row, { minLength: 1, maxLength: 20 }));
  const property = fc.property(tables, fc.nat(20), (rows, cut) => {
    const df = toDataFrame(rows);
    assert.deepEqual(df.toObjects(), rows);
    assert.deepEqual(df.slice(cut).toObjects(), rows.slice(cut));
    assert.deepEqual(df.reverse().toObjects(), rows.toReversed());
    assert.deepEqual(df.slice(cut).concat(df.head(cut)).toObjects(), [
      ...rows.slice(cut),
      ...rows.slice(0, cut),
    ]);
    const halves = [rows.slice(0, cut), rows.slice(cut)].map((part) => toDataFrame(part));
    assert.deepEqual(halves[0].concat(halves[1]).toObjects(), rows);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("any column name works, and methods win on the frame", async () => {
  const names = ["__proto__", "constructor", "then", "filter", "rowCount", "a b", '"\\\n*/', "😀", "1st", ""];
  const df = await dataFrameOf(...names)(...names.keys());
  assert.equal(df.rowCount, 1);
  assert.equal(df["a b"].get(0), 5);
  for (const size of [1, 3000]) {
    const [first] = df.duplicate(size).map((r) => r);
    assert.deepEqual(
      Object.entries(first),
      [...names.entries()].map(([i, name]) => [name, i]),
    );
    assert.equal(df.duplicate(size).filter((r) => r.__proto__ === 0 && r.constructor === 1).rowCount, size);
  }
});

test("a frame does not change with the arrays it was made from, or the rows it gave", () => {
  const [ints, list] = [new Int32Array([1]), [1]];
  const df = dataFrameOf({ ints, list: [list], at: [new Date(0)] });
  ints[0] = list[0] = 9;
  df.row(0).list.push(2);
  df.row(0).at.setTime(5);
  assert.deepEqual(df.toObjects(), [{ ints: 1, list: [1], at: new Date(0) }]);
});

test("bad input names the cause", () => {
  const loop = {};
  loop.self = loop;
  const cases = [
    [() => dataFrameOf("a", "b")(1, 2, 3), /3 values do not fill rows of 2 columns/],
    [() => dataFrameOf("a", "a")(1, 2), /two columns named "a"/],
    [() => dataFrameOf({ a: [1], b: [1, 2] }), /"a" has 1 and "b" has 2/],
    [() => dataFrameOf({ a: "xy" }), /"a" must be an array or a column/],
    [() => toDataFrame({ a: 1 }), /expected a list of rows/],
    [() => toDataFrame([Promise.resolve({})]), /is an await missing/],
    [() => toDataFrame([loop]), /contain itself/],
    [() => columnOf(new Date("never")), /row 0 holds an Invalid Date/],
    [() => columnOf(1).get(1), /no row 1\nThe rows are 0 to 0/],
    [() => dataFrameOf("a")(1).duplicate(2 ** 31), /holds at most 2,147,483,647/],
  ];
  for (const [act, message] of cases) {
    assert.throws(
      act,
      (error) => error instanceof TypeframeError && message.test(error.message),
      String(message),
    );
  }
});

test("importing the library loads no other package", () => {
  const script = 'require("typeframe"); console.log(JSON.stringify(Object.keys(require.cache)))';
  const loaded = JSON.parse(execFileSync(process.execPath, ["-e", script], { encoding: "utf8" }));
  assert.ok(loaded.length > 10);
  assert.deepEqual(
    loaded.filter((path) => path.includes("node_modules")),
    [],
  );
});

test("the compiler knows what was made", () => {
  assertTypes("", {
    'dataFrameOf("name", "age")("Alice", 15, "Bob", null)':
      "DataFrame<{ name: string; age: number | null; }>",
    "dataFrameOf({ ok: [true], n: columnOf(1n) })": "DataFrame<{ ok: boolean; n: bigint; }>",
    "toDataFrame([{ i: { x: 1 }, f: [{ y: [1] }] }])":
      "DataFrame<{ i: { x: number; }; f: DataFrame<{ y: readonly number[]; }>; }>",
    "toDataFrame([] as { i?: { x: number } }[]).i.x": "DataColumn<number | null>",
    'toDataFrame(JSON.parse("[]") as Record<string, unknown>[])': "DataFrame<Untyped>",
    'toDataFrame(JSON.parse("[]"))': "DataFrame<Untyped>",
    "toDataFrame([1, null])": "DataFrame<{ value: number | null; }>",
  });
});

// A verb that passes cells on keeps their type: with values that would fit a narrower one, with only nulls, and with no rows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, getValue, toDataFrame } from "typeframe";

const DAY = 86_400_000;
const frameOf = (type, cells) =>
  dataFrameOf({ k: [1, 1], x: cells, y: cells })
    .convert("x", "y")
    .to(type);
const SAMPLES = {
  int: [1, 3],
  float: [1, 3],
  bigint: [1n, 3n],
  boolean: [true, false],
  string: ["a", "b"],
  date: [0, DAY],
  timestamp: [0, DAY],
};

/** Each gives a frame whose column `x` has the cells of `x`, or some of them. */
const VERBS = [
  (df) => df.merge("x", "y").into("both").split("both").into("x", "z"),
  (df) => df.gather("x", "y").into("key", "x"),
  (df) => df.implode("x").explode("x"),
  (df) => df.concat(df.remove("x")),
  (df) => df.append({ k: 2 }),
  (df) => df.remove("x").fullJoin(df, "k"),
  (df) => df.lag("x"),
  (df) => df.groupBy("k").min("x"),
  (df) => df.groupBy("k").maxFor("x", "y"),
  (df) => df.groupBy("k").median("x", { interpolation: "lower" }),
  (df) => df.rolling(1).max("x"),
  (df) => dataFrameOf({ x: df.rowMax("x", "y") }),
  (df) => df.describe("x").rename("max").into("x"),
  (df) => df.describe("x").rename("top").into("x"),
  (df) => df.groupBy("k").aggregate((g) => ({ x: g.x.max() })),
  (df) => df.groupBy("k").aggregate((g) => ({ x: g.min("x") })),
  (df) =>
    df
      .groupBy("k")
      .aggregate((g) => ({ x: g.x }))
      .explode("x"),
  (df) => df.groupBy("k").aggregate((g) => ({ x: g.first().x })),
];
/** These make no column from no rows. */
const WITH_ROWS = [
  (df) => df.select("x", "y").transpose().rename("row0").into("x"),
  (df) => df.head(1).pivot("k").values("x").rename("1").into("x"),
  (df) => df.pivot("k").max("x").rename("1").into("x"),
  (df) =>
    df
      .pivot("k")
      .aggregate((g) => g.x.max())
      .rename("1")
      .into("x"),
];

test("a column keeps its type, whatever its values", () => {
  const faults = [];
  for (const [type, cells] of Object.entries(SAMPLES)) {
    const frames = {
      values: frameOf(type, cells),
      nulls: frameOf(type, [null, null]),
      none: frameOf(type, cells).head(0),
    };
    for (const [rows, df] of Object.entries(frames)) {
      for (const verb of rows === "none" ? VERBS : [...VERBS, ...WITH_ROWS]) {
        const found = verb(df).x.type;
        if (found !== type) faults.push(`${verb}: ${type} with ${rows} gives ${found}`);
      }
    }
  }
  assert.deepEqual(faults, []);
});

test("a timestamp keeps its microseconds, through callbacks too", () => {
  const df = frameOf("timestamp", [DAY + 0.125, DAY + 0.125]);
  const throughCells = [
    (df) => toDataFrame(df.toObjects()),
    (df) => df.head(0).append(df.row(0)),
    (df) =>
      df
        .gather("x", "y")
        .mapValues((cell) => cell)
        .valuesInto("x"),
    (df) =>
      df
        .merge("x", "y")
        .by((cells) => cells[0])
        .into("x"),
    (df) =>
      df
        .split("x")
        .by((cell) => [cell])
        .into("x"),
    (df) => df.rolling(1).map("x", (window) => window.get(0)),
    (df) =>
      df
        .add("z", (r) => getValue(r, "x"))
        .remove("x")
        .rename("z")
        .into("x"),
    (df) => df.xs({ y: df.y.get(0) }),
  ];
  for (const verb of [...VERBS, ...WITH_ROWS, ...throughCells]) {
    const result = verb(df).select("x").dropNulls();
    assert.deepEqual(
      [result.x.type, result.convert("x").to("float").x.get(0)],
      ["timestamp", DAY + 0.125],
      String(verb),
    );
  }
});

test("a Date that a callback changes has its new value", () => {
  const df = frameOf("timestamp", [0.5, 0.5]);
  assert.equal(
    df.x
      .map((date) => (date.setTime(7), date))
      .get(0)
      .getTime(),
    7,
  );
});

test("a full join widens its key whether or not a right row is unmatched", () => {
  const floats = dataFrameOf({ k: Float64Array.of(1) });
  assert.equal(dataFrameOf({ k: [1] }).fullJoin(floats, "k").k.type, "float");
});

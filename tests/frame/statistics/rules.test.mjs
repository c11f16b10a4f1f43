import assert from "node:assert/strict";
import { test } from "node:test";
import { colGroup, colsOf, columnOf, dataFrameOf, toDataFrame } from "typeframe";

class Version {
  constructor(n) {
    this.n = n;
  }
  compareTo(other) {
    return this.n - other.n;
  }
}

const BIG = 2n ** 60n;

test("two int columns are taken together", () => {
  assert.equal(dataFrameOf({ a: [1, 2, 9, 11], b: [4, 6, 10, 12] }).median("a", "b"), 7.5);
});

test("whatever has an order gives one of its values, the lower of two middles", () => {
  const days = [4, 1, 3, 2].map((day) => new Date(Date.UTC(2024, 0, day)));
  for (const values of [days, ["d", "a", "c", "b"], [4, 1, 3, 2].map((n) => new Version(n))]) {
    const column = columnOf(null, ...values);
    assert.deepEqual([column.min(), column.median(), column.max()], [values[1], values[3], values[0]]);
    assert.deepEqual(column.percentile([70, 0]), [values[2], values[1]]);
    assert.equal(+column.percentile(50, { interpolation: "higher" }), +values[2]);
    assert.throws(() => column.median({ interpolation: "linear" }), /interpolates between numbers/);
  }
  assert.deepEqual([columnOf(true, false).median(), columnOf(true, false).max()], [false, true]);
});

test("mixed numbers compare exactly and keep their types", () => {
  const across = dataFrameOf({ a: [1n], b: [2.5], c: [3] });
  assert.deepEqual([across.min("a", "b", "c"), across.max("a", "b", "c")], [1n, 3]);
  assert.deepEqual([across.sum("a", "b", "c"), across.sum("a", "c"), across.mean("a", "b")], [6.5, 4n, 1.75]);
  assert.deepEqual([columnOf(1n, 2.5, 3).min(), columnOf(1n, 2.5, 3).median()], [1n, 2.5]);
  assert.equal(columnOf(2 ** 60, BIG + 1n).max(), BIG + 1n);
  assert.equal(columnOf(2 ** 60, BIG - 1n).min(), BIG - 1n);
  assert.deepEqual([columnOf(1n, NaN).min(), columnOf(1n, NaN).max({ skipNaN: true })], [NaN, 1n]);
});

test("big integers never lose digits silently, and int sums never wrap", () => {
  assert.equal(columnOf(2n ** 63n - 1n, 2n ** 63n - 1n, 3n).sum(), 2n ** 64n + 1n);
  const safe = 2n ** 53n - 1n;
  assert.deepEqual([columnOf(safe, 2n).sum(), columnOf(safe, 2n, -safe).sum()], [safe + 2n, 2n]);
  assert.equal(columnOf(BIG + 1n, -BIG).mean(), 0.5);
  assert.equal(columnOf(BIG + 4n, BIG + 7n, BIG + 13n, BIG + 16n).variance(), 30);
  assert.equal(columnOf(BIG + 1n, BIG + 2n, BIG + 3n).corr(columnOf(3, 2, 1)), -1);
  assert.equal(columnOf(1n, 2n, BIG, 0n).median(), 1.5);
  assert.throws(() => columnOf(BIG + 1n, BIG + 3n).median(), /1152921504606846979n would lose digits/);
  assert.equal(columnOf(BIG + 3n, BIG + 1n).median({ interpolation: "lower" }), BIG + 1n);
  assert.throws(() => columnOf(BIG + 1n, 0.5).sum(), /would lose digits/);
  const ints = dataFrameOf({ k: [1, 1], x: [2 ** 31 - 1, 2 ** 31 - 1] });
  assert.deepEqual([ints.x.sum(), ints.groupBy("k").sum("x").x.get(0)], [2 ** 32 - 2, 2 ** 32 - 2]);
});

test("NaN spreads unless it is skipped", () => {
  const column = columnOf(1, NaN, null, 3);
  const skipped = { sum: 4, mean: 2, variance: 2, std: Math.SQRT2, min: 1, max: 3, median: 2 };
  for (const [name, wanted] of Object.entries(skipped)) {
    assert.deepEqual([column[name](), column[name]({ skipNaN: true })], [NaN, wanted], name);
  }
  const df = dataFrameOf({ x: column, at: [0, 1, 2, 3] });
  assert.deepEqual([df.minBy("x").at, df.medianBy("x").at, df.maxBy("x", { skipNaN: true }).at], [1, 1, 3]);
});

test("with no values, sums and counts are 0 and the rest null", () => {
  const none = [columnOf(), columnOf(null), columnOf(1.5, null).filter((x) => x === null)];
  for (const column of none) {
    assert.deepEqual([column.sum(), column.count(), column.countDistinct()], [0, 0, 0]);
    for (const name of ["mean", "std", "variance", "min", "max", "median"])
      assert.equal(column[name](), null);
    assert.deepEqual(column.quantile([0, 1]), [null, null]);
    assert.equal(
      column.minBy((x) => x),
      null,
    );
  }
  assert.equal(
    columnOf(1n)
      .filter(() => false)
      .sum(),
    0n,
  );
  assert.equal(columnOf(NaN).max({ skipNaN: true }), null);
  const empty = dataFrameOf({ k: ["a"], i: [1], b: [1n], s: ["x"] })
    .head(0)
    .groupBy("k");
  assert.equal(`${empty.sum().schema()}`, "k: string\ni: int\nb: bigint");
  assert.equal(`${empty.median().schema()}`, "k: string\ni: float\nb: float\ns: string");
});

test("sums are compensated, and variances stable", () => {
  assert.equal(columnOf(1e100, 1, -1e100).sum(), 1);
  assert.equal(columnOf(...Array(10).fill(0.1)).sum(), 1);
  assert.equal(columnOf(1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16).variance(), 30);
  assert.equal(columnOf(0.1, 0.1, 0.1).variance(), 0);
  const groups = dataFrameOf({ k: [1, 2, 1, 1], x: [1e100, 5, 1, -1e100] }).groupBy("k");
  assert.deepEqual(groups.sum("x").x.toArray(), [1, 5]);
});

test("big columns are as stable, whether their groups lie close together or far apart", () => {
  for (const apart of [0, 1, 1e9]) {
    const rows = Array.from({ length: 8000 }, (_, i) => ({
      k: i % 2,
      x: 1e9 + (i % 2) * apart + [4, 7, 13, 16][(i >> 1) % 4],
    }));
    assert.deepEqual(toDataFrame(rows).groupBy("k").variance("x", { ddof: 0 }).x.toArray(), [22.5, 22.5]);
  }
});

test("infinities and huge values give what they should", () => {
  const up = columnOf(1, 2, Infinity);
  assert.deepEqual([up.sum(), up.mean(), up.std(), up.median()], [Infinity, Infinity, NaN, 2]);
  assert.deepEqual(up.quantile([0.75, 1]), [Infinity, Infinity]);
  const both = columnOf(-Infinity, Infinity);
  assert.deepEqual([both.sum(), both.median(), both.min()], [NaN, NaN, -Infinity]);
  assert.equal(columnOf(Infinity).min(), Infinity);
  assert.equal(columnOf(1.5e308, 1.5e308).mean(), 1.5e308);
  assert.equal(columnOf(1.5e308, 1.5e308, -1.5e308).sum(), 1.5e308);
  assert.equal(columnOf(1.5e308, -1.5e308).median(), 0);
  assert.equal(columnOf(1e200, -1e200).variance(), Infinity);
});

const people = toDataFrame([
  { city: "Oslo", year: 1, info: { age: 10, name: "Al" }, pay: 1.5 },
  { city: "Rome", year: 2, info: { age: 30, name: "Bo" }, pay: null },
  { city: "Oslo", year: 1, info: { age: 50, name: "Cy" }, pay: 2.5 },
]);

test("statistics take accessors and selectors, or all columns that suit", () => {
  assert.equal(
    people.mean((c) => c.info.age),
    30,
  );
  assert.equal(people.mean(colGroup("info").col("age", "int")), 30);
  assert.deepEqual(
    people.sumFor(colsOf("number"), (c) => c.info.age),
    { year: 4, pay: 4, age: 90 },
  );
  assert.deepEqual(people.max(), { city: "Rome", year: 2, pay: 2.5 });
  assert.deepEqual(people.rowMax().toArray(), [1.5, 2, 2.5]);
  assert.deepEqual(people.groupBy("year").mean().toObjects(), [
    { year: 1, pay: 2 },
    { year: 2, pay: null },
  ]);
  assert.deepEqual(people.groupBy("city").sum("year", "pay").row(0), { city: "Oslo", sum: 6 });
});

test("count takes rows, a predicate or columns, everywhere", () => {
  const adult = (r) => r.info.age >= 18;
  assert.deepEqual([people.count(), people.count(adult), people.count("pay", "city")], [3, 2, 5]);
  assert.deepEqual([people.pay.count(), people.pay.count((pay) => pay === null)], [2, 1]);
  assert.deepEqual([people.countDistinct(), people.countDistinct("city", "year")], [3, 2]);
  const groups = people.groupBy("city");
  assert.deepEqual(groups.count().col("count").toArray(), [2, 1]);
  assert.deepEqual(groups.count(adult, { into: "adults" }).adults.toArray(), [1, 1]);
  assert.deepEqual(groups.aggregate((g) => ({ n: g.count(), a: g.count(adult) })).row(0), {
    city: "Oslo",
    n: 2,
    a: 1,
  });
  assert.deepEqual(groups.pivot("year").count(adult).row(0), { city: "Oslo", 1: 1, 2: 0 });
});

test("a pivot's cells without rows have no values", () => {
  const pivot = people.groupBy("city").pivot("year");
  assert.deepEqual(pivot.sum("pay").row(0), { city: "Oslo", 1: 4, 2: 0 });
  assert.deepEqual(pivot.meanFor("pay").row(0), { city: "Oslo", 1: { pay: 2 }, 2: null });
  assert.deepEqual(pivot.maxBy("pay").row(0), {
    city: "Oslo",
    1: { info: { age: 50, name: "Cy" }, pay: 2.5 },
    2: null,
  });
});

test("any column name works", () => {
  const df = dataFrameOf("__proto__", "mean", "column")(1, 2, 3, 3, 6, 4);
  assert.deepEqual([df.mean("__proto__"), df.mean("mean")], [2, 4]);
  assert.deepEqual(Object.entries(df.sum()), [
    ["__proto__", 4],
    ["mean", 8],
    ["column", 7],
  ]);
  assert.deepEqual(df.corr().columnNames(), ["column1", "__proto__", "mean", "column"]);
});

test("mistakes are errors that name the way out", () => {
  const cases = [
    [
      () => people.mean("city"),
      "mean: city is a string column, but mean needs numbers\nIf the strings are numbers, parse(...) them first.",
    ],
    [() => people.max("info"), /info is a column group.*\nSelect the columns inside it/],
    [
      () => people.min("city", "year"),
      /no order in common: city is a string column, year is an int column\n.*minFor/,
    ],
    [() => columnOf(1, "a").max(), /value holds strings and numbers/],
    [() => people.pay.percentile(101), "percentile: a percentile must be a number from 0 to 100, but is 101"],
    [() => people.pay.quantile([0.5, 90]), /from 0 to 1, but is 90\nFor 0 to 100, use percentile\(90\)/],
    [() => people.pay.quantile(NaN), /but is NaN/],
    [() => people.percentile("pay", 90), /The percentile is the first argument/],
    [() => people.pay.median({ interpolation: "cubic" }), /Use one of: "linear"/],
    [() => people.pay.sum({ skipNan: true }), /an option cannot be "skipNan"/],
    [() => people.pay.std(0), /the options must be an object/],
    [() => people.medianBy("pay", { interpolation: "linear" }), /may fall between two rows/],
    [() => people.pay.corr(columnOf(1)), /differ in length: 3 and 1/],
    [() => people.groupBy("city").max("city"), /as a key is\nGive it another name/],
    [() => people.count((r) => r.pay.toFixed()), /count: the callback threw at row 1/],
  ];
  for (const [call, message] of cases) assert.throws(call, { name: "TypeframeError", message });
});

test("in a big column, NaN and infinities touch only their own groups", () => {
  // Each group holds 0 to 2000 in a scattered order, and one more value.
  const extras = [NaN, Infinity, -Infinity, null];
  const rows = extras.flatMap((extra, k) => [
    ...Array.from({ length: 2001 }, (_, i) => ({ k, x: (i * 700) % 2001 })),
    { k, x: extra },
  ]);
  const groups = toDataFrame(rows).shuffle({ seed: 1 }).groupBy("k");
  const found = (name, options) => groups[name]("x", options).sortBy("k").x.toArray();
  assert.deepEqual(found("median", {}), [NaN, 1000.5, 999.5, 1000]);
  assert.deepEqual(found("median", { skipNaN: true }), [1000, 1000.5, 999.5, 1000]);
  assert.deepEqual(found("mean", { skipNaN: true }), [1000, Infinity, -Infinity, 1000]);
  assert.deepEqual(found("variance", {}), [NaN, NaN, NaN, (2001 * 2002) / 12]);
});

import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, desc, toDataFrame } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { frameOf, KEY_KINDS, randomRows, sqlTypes, withoutSignedZeros } from "../../support/random-rows.mjs";
import { assertTypes } from "../../support/types.mjs";

const db = await openDuckDB();
after(() => db.close());

const kind = fc.constantFrom(...KEY_KINDS);
const tables = (shape) => fc.record(shape).chain((kinds) => fc.tuple(fc.constant(kinds), randomRows(kinds)));

test("groups and value counts agree with DuckDB", async () => {
  const property = fc.asyncProperty(
    tables({ a: kind, b: kind, v: fc.constant("int") }),
    async ([kinds, rows]) => {
      await db.load("t", sqlTypes(kinds), rows);
      const df = frameOf(kinds, rows);
      const actual = df
        .groupBy("a", "b")
        .aggregate((g) => ({ n: g.rowCount, total: g.v.sum(), rows: g.col("row"), last: g.last().v }));
      const expected = await db.query(`select a, b, count(*)::int n, coalesce(sum(v), 0)::int total,
      list(row order by row) as rows, last(v order by row) as last from t group by a, b order by min(row)`);
      assert.deepEqual(withoutSignedZeros(actual.toObjects()), withoutSignedZeros(expected));
      const counts = await db.query(
        "select a, count(*)::int count from t group by a order by 2 desc, min(row)",
      );
      assert.deepEqual(withoutSignedZeros(df.valueCounts("a").toObjects()), withoutSignedZeros(counts));
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 120 });
});

test("pivots agree with DuckDB", async () => {
  const shape = { a: kind, p: fc.constant("int"), v: fc.constant("int") };
  const property = fc.asyncProperty(tables(shape), async ([kinds, rows]) => {
    await db.load("t", sqlTypes(kinds), rows);
    const headers = (await db.query("select p from t group by p order by min(row)")).map(({ p }) => p);
    const cells = headers.map(
      (p) => `sum(coalesce(v, 0)) filter (p is not distinct from ${p})::int as "${p}"`,
    );
    const expected = await db.query(`select ${["a", ...cells]} from t group by a order by min(row)`);
    const pivot = frameOf(kinds, rows).groupBy("a").pivot("p");
    const actual = pivot.aggregate((g) => g.v.sum());
    assert.deepEqual(actual.columnNames(), ["a", ...headers.map(String)]);
    assert.deepEqual(withoutSignedZeros(actual.toObjects()), withoutSignedZeros(expected));
  });
  await fc.assert(property, { seed: 7, numRuns: 80 });
});

const sales = toDataFrame([
  { city: "Oslo", when: { year: 2023, half: "H1" }, n: 1 },
  { city: "Rome", when: { year: 2023, half: "H1" }, n: 2 },
  { city: "Oslo", when: { year: 2024, half: "H1" }, n: 4 },
  { city: "Oslo", when: { year: 2024, half: "H2" }, n: 8 },
]);
const byCity = sales.groupBy("city");

test("whole groups are filtered, sorted, cut and nested", () => {
  assert.deepEqual(byCity.concat().n.toArray(), [1, 4, 8, 2]);
  assert.deepEqual(
    byCity
      .filter((g) => g.rowCount < 2)
      .concat()
      .n.toArray(),
    [2],
  );
  assert.deepEqual(
    byCity
      .filter((_, key) => key.city === "Rome")
      .keys()
      .toObjects(),
    [{ city: "Rome" }],
  );
  assert.deepEqual(byCity.sortBy(desc("n")).head(2).n.toArray(), [8, 4, 2]);
  assert.deepEqual(byCity.tail(1).n.toArray(), [8, 2]);
  assert.deepEqual(byCity.toDataFrame().col("group").get(0).n.toArray(), [1, 4, 8]);
  assert.deepEqual(byCity.map((g) => g)[0].when.year.toArray(), [2023, 2024, 2024]);
  assert.deepEqual(sales.city.valueCounts().toObjects(), [
    { value: "Oslo", count: 3 },
    { value: "Rome", count: 1 },
  ]);
});

test("aggregate takes any verb inside, and fields that differ by group", () => {
  const result = byCity.aggregate((g, { city }) => ({
    late: g.filter((r) => r.when.year > 2023).select("n"),
    ...(city === "Rome" && { note: "small" }),
    span: { from: g.when.year.min() },
  }));
  assert.deepEqual(result.toObjects(), [
    { city: "Oslo", late: [{ n: 4 }, { n: 8 }], span: { from: 2023 }, note: null },
    { city: "Rome", late: [], span: { from: 2023 }, note: "small" },
  ]);
  assert.deepEqual(
    sales
      .head(0)
      .groupBy("city")
      .aggregate((g) => ({ n: g.rowCount }))
      .columnNames(),
    ["city", "n"],
  );
});

test("aggregate's errors name the group", () => {
  assert.throws(
    () => byCity.aggregate((g) => ({ x: g.row(1).n })),
    /threw at the group city = "Rome": row: there is no row 1/,
  );
  assert.throws(() => byCity.aggregate((g) => g.rowCount), /must give an object of fields, but gave 3/);
  assert.throws(() => byCity.aggregate(() => ({ city: 1 })), /two columns named "city"/);
});

test("pivots nest, fill and refuse", () => {
  const byYear = byCity.pivot((c) => c.when.year);
  assert.deepEqual(
    byCity
      .pivot((c) => [c.when.year, c.when.half])
      .values()
      .toObjects(),
    [
      { city: "Oslo", 2023: { H1: 1 }, 2024: { H1: 4, H2: 8 } },
      { city: "Rome", 2023: { H1: 2 }, 2024: { H1: null, H2: null } },
    ],
  );
  assert.deepEqual(byYear.inward().matches().row(1), { city: "Rome", year: { 2023: true, 2024: false } });
  assert.deepEqual(byYear.aggregate((g) => g.rowCount, { default: 0 })["2024"].toArray(), [2, 0]);
  assert.deepEqual(byYear.aggregate((g) => ({ n: g.rowCount }))["2024"].n.toArray(), [2, null]);
  assert.equal(byYear.frames().row(0)["2024"].rowCount, 2);
  assert.deepEqual(
    sales
      .pivot("city")
      .aggregate((g) => g.rowCount)
      .toObjects(),
    [{ Oslo: 3, Rome: 1 }],
  );
  assert.deepEqual(
    sales
      .pivot("city")
      .groupBy((c) => c.when.half)
      .matches()
      .Rome.toArray(),
    [true, false],
  );
  assert.throws(() => byYear.values("n"), /city = "Oslo", year = 2024 has 2 rows for one cell/);
  assert.deepEqual(dataFrameOf("p")("null", null).pivot("p").matches().columnNames(), ["null", "null1"]);
  assert.throws(() => dataFrameOf("k", "p")(1, "k").groupBy("k").pivot("p").matches(), /also a key/);
});

test("grouping has exact types", () => {
  assertTypes('const df = toDataFrame([{ k: "a", i: { n: 1 } }]); const by = df.groupBy("k");', {
    "by.aggregate(g => ({ n: g.rowCount, all: g.i.n }))":
      "DataFrame<{ k: string; n: number; all: readonly number[]; }>",
    'by.toDataFrame("rows")': "DataFrame<{ k: string; rows: DataFrame<{ k: string; i: { n: number; }; }>; }>",
    "by.pivot(c => c.i.n).matches()": "DataFrame<{ k: string; } & Untyped>",
    "df.valueCounts(c => c.i.n)": "DataFrame<{ n: number; count: number; }>",
  });
});

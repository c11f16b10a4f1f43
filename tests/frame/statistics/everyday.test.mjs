import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { addFrameMethods, columnOf, dataFrameOf, toDataFrame } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { assertTypes, errorOf } from "../../support/types.mjs";
import { assertClose } from "./close.mjs";

const db = await openDuckDB();
after(() => db.close());

const maybe = (values) => fc.option(values, { freq: 4 });
const row = fc.record({
  k: fc.constantFrom("a", "b", "c"),
  x: maybe(fc.integer({ min: -3, max: 3 })),
  w: maybe(fc.integer({ min: 0, max: 8 }).map((n) => n / 2)),
  s: maybe(fc.constantFrom("p", "q", "r")),
  b: maybe(fc.boolean()),
});
const TYPES = { k: "string", x: "int", w: "float", s: "string", b: "boolean" };

function forRandomFrames(check) {
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 25, size: "max" }),
    async (rows) => {
      await db.load("t", TYPES, rows);
      await check(toDataFrame(rows.map((each) => ({ ...each }))));
    },
  );
  return fc.assert(property, { seed: 7, numRuns: 15 });
}
const column = async (sql) => (await db.query(sql)).map(({ v }) => v);

test("statistics agree with DuckDB on frames, groups and in aggregate", () => {
  const product = (r) => (r.x === null || r.w === null ? null : r.x * r.w);
  const cases = [
    ["sumOf", [product], "coalesce(sum(x * w), 0)"],
    ["meanOf", [product], "avg(x * w)"],
    ["minOf", [(r) => r.s], "min(s)"],
    ["maxOf", [product], "max(x * w)"],
    ["medianOf", [product], "median(x * w)"],
    ["stdOf", [product], "stddev_samp(x * w)"],
    ["sum", ["b"], "coalesce(sum(b::int), 0)::int"],
    ["mean", ["b"], "avg(b::int)"],
    ["cov", ["x", "w"], "covar_samp(x, w)"],
    ["weightedMean", ["x", "w"], "sum(x * w) / nullif(sum(w) filter (x is not null), 0)"],
  ];
  const onColumns = [
    [(g) => g.b.any(), "coalesce(bool_or(b), false)"],
    [(g) => g.b.all(), "coalesce(bool_and(b), true)"],
    [(g) => g.s.first(), "first(s order by rowid)"],
    [(g) => g.s.last({ skipNulls: true }), "last(s order by rowid) filter (s is not null)"],
    [(g) => g.s.includes("q"), "coalesce(bool_or(s = 'q'), false)"],
    [(g) => g.x.includes(0), "coalesce(bool_or(x = 0), false)"],
    ...cases.map(([verb, args, sql]) => [(g) => g[verb](...args), sql]),
  ];
  const byGroup = (sql) => column(`select ${sql} as v from t group by k order by min(rowid)`);
  return forRandomFrames(async (df) => {
    const groups = df.groupBy("k");
    for (const [verb, args, sql] of cases)
      assertClose(groups[verb](...args, { into: "v" }).v.toArray(), await byGroup(sql), sql);
    for (const [ours, sql] of onColumns) {
      assertClose([ours(df)], await column(`select ${sql} as v from t`), sql);
      assertClose(
        df
          .groupBy("k")
          .aggregate((g) => ({ v: ours(g) }))
          .v.toArray(),
        await byGroup(sql),
        sql,
      );
    }
  });
});

test("running verbs agree with DuckDB within groups", () => {
  const over = "over (partition by k order by rowid)";
  const cases = [
    ["cumMin", "x", `min(x) ${over}`],
    ["cumMax", "s", `max(s) ${over}`],
    ["cumProd", "w", `product(w) ${over}`],
    ["cumSum", "b", `(sum(b::int) ${over})::int`],
    ["pctChange", "w", `w / lag(w) ${over} - 1`],
  ];
  return forRandomFrames(async (df) => {
    for (const [verb, name, sql] of cases) {
      const wanted = await column(`select if(${name} is null, null, ${sql}) as v from t order by rowid`);
      assertClose(df.groupBy("k")[verb](name)[name].toArray(), wanted, sql);
    }
  });
});

test("ewmMean and Spearman's correlation give the values of pandas", () => {
  const x = columnOf(null, 1, 4, null, 2, 8);
  assertClose(x.ewmMean({ span: 4 }).toArray(), [
    null,
    1.0,
    2.8749999999999996,
    null,
    2.3197969543147203,
    5.239309210526316,
  ]);
  assertClose(x.ewmMean({ halfLife: 2, adjust: false }).toArray(), [
    null,
    1.0,
    1.8786796564403572,
    null,
    1.923495156295323,
    3.7032622191035207,
  ]);
  const df = dataFrameOf({
    k: [1, 2, 1, 1, 2, 1, 2, 1],
    x: [1, 9, 2, 2, 8, 7, 1, 5],
    y: [3, 1, 1, 4, 5, null, 5, 9],
  });
  assertClose(df.corr("x", "y", { method: "spearman" }), -0.05555555555555555);
  assertClose(
    df.groupBy("k").corr("x", "y", { method: "spearman" }).col("corr").toArray(),
    [0.6324555320336759, -0.8660254037844387],
  );
  assert.throws(() => x.ewmMean({}), /one of alpha, span and halfLife, but got none/);
  assert.throws(() => x.ewmMean({ span: 0.5 }), /span must be a number from 1/);
});

test("ties, NaN, dates and frames without rows", () => {
  assert.equal(columnOf(null, null, null, "b", "a", "a", "b").mode(), "b");
  assert.deepEqual(columnOf(2, NaN, 1).cumMin().toArray(), [2, NaN, NaN]);
  assert.deepEqual(columnOf(2, NaN, 1).cumMin({ skipNaN: true }).toArray(), [2, NaN, 1]);
  assert.equal(columnOf(1, NaN, 3).corr(columnOf(1, 2, 3), { method: "spearman" }), NaN);
  assert.ok(columnOf(new Date(5), null).includes(new Date(5)));
  const df = dataFrameOf("k", "x", "b")("a", 1, true, "a", 2, false);
  assert.deepEqual(df.sum(), { x: 3 });
  assert.deepEqual(df.groupBy("k").any("b").toObjects(), [{ k: "a", b: true }]);
  assert.deepEqual(df.b.rolling(2).mean().toArray(), [null, 0.5]);
  assert.throws(() => df.x.any(), /needs booleans/);
  assert.throws(() => df.sumOf("x"), /expected a function of the row/);
  const none = df.head(0);
  assert.deepEqual(
    [
      none.sumOf((r) => r.x * 2),
      none.x.first(),
      none.mode("k"),
      none.b.any(),
      none.b.all(),
      none.cov("x", "x"),
    ],
    [0, null, null, false, true, null],
  );
  for (const verb of ["cumMin", "cumProd", "pctChange"])
    assert.equal(none.groupBy("k")[verb]("x").rowCount, 0);
});

test("a column, or an added method, wins over a method whose name is not reserved", () => {
  const df = dataFrameOf("k", "mode", "complete", "sum")(1, "bus", true, 5, 1, "car", false, 6);
  assert.deepEqual(df.mode.toArray(), ["bus", "car"]);
  assert.equal(df.sum("sum"), 11);
  assert.deepEqual(
    df
      .groupBy("k")
      .aggregate((g) => ({ n: g.complete.sum() }))
      .n.toArray(),
    [1],
  );
  assert.equal(df.remove("mode").mode("k"), 1);
  addFrameMethods({ covFor: () => "mine" });
  assert.equal(df.covFor(), "mine");
});

test("types", () => {
  const setup = `const df = null! as DataFrame<{ k: string; x: number; n: number | null; b: boolean }>;
    const trips = null! as DataFrame<{ mode: string; complete: boolean }>;`;
  assertTypes(setup, {
    "df.sumOf(r => r.x > 1)": "number",
    "df.maxOf(r => r.k + '!')": "string | null",
    'df.groupBy("k").meanOf(r => r.n, { into: "m" })': "DataFrame<{ k: string; m: number | null }>",
    'df.groupBy("k").sum("b")': "DataFrame<{ k: string; b: number }>",
    'df.groupBy("k").sum()': "DataFrame<{ k: string; x: number; n: number }>",
    'df.groupBy("k").all("b")': "DataFrame<{ k: string; b: boolean }>",
    'df.groupBy("k").mode("n", { into: "m" })': "DataFrame<{ k: string; m: number | null }>",
    'df.groupBy("k").weightedMean("x", "n")': "DataFrame<{ k: string; weightedMean: number | null }>",
    'df.select("x").pctChange("x", 2, { into: "p" })': "DataFrame<{ x: number; p: number | null }>",
    'df.select("b").cumSum("b")': "DataFrame<{ b: number }>",
    "df.k.cumMax()": "DataColumn<string>",
    'df.mode("k")': "string | null",
    "trips.add({ copy: trips.mode }).copy.toArray()": "string[]",
    "dataFrameOf({ copy: trips.mode }).copy.toArray()": "string[]",
    "trips.mode.toArray()": "string[]",
    'trips.add("copy", trips.mode).copy.toArray()': "string[]",
    'trips.add("copy", trips.complete).copy.toArray()': "boolean[]",
  });
  assert.match(errorOf("df.k.any()", setup), /column of booleans/);
  errorOf("df.sumOf(r => r.k)", setup);
  const generic = `${setup}
    const total = <T extends { complete: boolean }>(d: DataFrame<T>) => d.sumOf((r) => r.complete);
    const rows = <T,>(d: DataFrame<T>) => d.head().sumOf(() => 1);
    const fewer: DataFrame<{ complete: boolean }> = trips;`;
  assertTypes(generic, {
    "total(trips) + rows(trips)": "number",
    'trips.remove("mode").mode("complete")': "boolean | null",
  });
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertTypes, errorOf, typeOf } from "../../support/types.mjs";

const SETUP = `
  const df = null! as DataFrame<{
    city: string; n: number; age: number | null; id: bigint; born: Date; info: { height: number; nick: string };
  }>;
  const groups = df.groupBy("city");
  const loose = null! as DataFrame;`;

test("the statistics of a column have exact types", () => {
  assertTypes(SETUP, {
    "df.age.sum()": "number",
    "df.id.sum()": "bigint",
    "df.n.mean()": "number | null",
    "df.born.min()": "Date | null",
    "df.city.median()": "string | null",
    "df.id.median()": "number | null",
    'df.id.median({ interpolation: "lower" })': "bigint | null",
    "df.age.percentile([25, 75])": "[number | null, number | null]",
    "df.born.quantile([0.5] as number[])": "(Date | null)[]",
    "df.city.maxBy(city => city.length)": "string | null",
    'loose.getColumn("x").mean()': "number | null",
    'loose.getColumn("x").sum()': "number | bigint",
    'loose.getColumn("x").median({ interpolation: "hazen" })': "unknown",
  });
});

test("the statistics of a frame have exact types", () => {
  assertTypes(SETUP, {
    'df.median("n", "age")': "number | null",
    'df.min("id", "n")': "number | bigint | null",
    "df.sum(c => [c.age, c.info.height], { skipNaN: true })": "number",
    'df.percentile([10, 90], "id", { interpolation: "nearest" })': "[bigint | null, bigint | null]",
    'df.maxFor("born", c => c.info.nick)': "{ born: Date | null; nick: string | null }",
    "df.sum()": "{ n: number; age: number; id: bigint }",
    'df.rowMean("n", "age")': "DataColumn<number | null>",
    'df.rowMax("n", "id")': "DataColumn<number | bigint>",
    "df.minBy(r => r.age)?.city": "string | undefined",
    "df.count(r => r.n > 1)": "number",
    'df.corr("n", "age")': "number | null",
    'df.corrFor("n", "age")': "DataFrame<{ column: string; n: number | null; age: number | null }>",
    "df.describe().row(0).mean": "number | null",
    'loose.mean("x")': "number | null",
    'loose.max(colGroup("info").col("age", "int"))': "number | null",
    'df.sum(colsOf("bigint"))': "bigint",
    'dataFrameOf({ a: [1], mixed: [1, "x"] }).max()': "{ a: number | null } & Untyped",
    "loose.mean()": "Untyped",
  });
});

test("the statistics of groups and pivots have exact types", () => {
  assertTypes(SETUP, {
    "groups.count()": "DataFrame<{ city: string; count: number }>",
    'groups.count(r => r.n > 1, { into: "big" })': "DataFrame<{ city: string; big: number }>",
    'groups.count({ into: "rows" })': "DataFrame<{ city: string; rows: number }>",
    'groups.mean("n")': "DataFrame<{ city: string; n: number }>",
    'groups.mean("n", { skipNaN: true })': "DataFrame<{ city: string; n: number | null }>",
    'groups.std(c => c.info.height, { into: "s" })': "DataFrame<{ city: string; s: number | null }>",
    'groups.sum("n", "age")': "DataFrame<{ city: string; sum: number }>",
    'groups.maxFor("born", "age")': "DataFrame<{ city: string; born: Date; age: number | null }>",
    "groups.sum()": "DataFrame<{ city: string; n: number; age: number; id: bigint }>",
    'groups.quantile([0.1, 0.9], "n")': "DataFrame<{ city: string; n: readonly number[] }>",
    'groups.corr("n", "age")': "DataFrame<{ city: string; corr: number | null }>",
    'groups.maxBy("age")': "typeof df",
    "groups.aggregate(g => ({ p: g.age.percentile(90), s: g.sum('id') }))":
      "DataFrame<{ city: string; p: number | null; s: bigint }>",
    'groups.pivot("n").mean("age")': "DataFrame<{ city: string } & Untyped>",
  });
});

test("a statistic of the wrong kind of column does not compile", () => {
  assert.match(errorOf("df.city.mean()", SETUP), /This needs a column of numbers/);
  assert.match(errorOf("df.n.corr(df.city)", SETUP), /This needs a column of numbers/);
  assert.match(errorOf("columnOf([1]).max()", SETUP), /This needs a column of values that have an order/);
  const mistakes = [
    'df.mean("city")',
    'df.mean("agee")',
    "df.mean(c => c.info.nick)",
    'df.mean(["city"])',
    'df.rowSum("born")',
    'df.max("info")',
    'groups.std("city")',
    'groups.pivot("n").sum("city")',
    'df.city.median({ interpolation: "linear" })',
    'df.mean("n", { skipNan: true })',
  ];
  for (const code of mistakes)
    assert.match(errorOf(code, SETUP), /not assignable|known properties|in common/);
});

test("hovers show plain types", () => {
  assert.equal(typeOf('groups.mean("n")', SETUP), "DataFrame<{ city: string; n: number; }>");
  assert.equal(typeOf('df.rowSum("n")', SETUP), "DataColumn<number>");
  assert.equal(typeOf('df.meanFor("n")', SETUP), "{ n: number | null; }");
});

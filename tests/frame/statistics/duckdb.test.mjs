import { after, test } from "node:test";
import fc from "fast-check";
import { toDataFrame } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { assertClose } from "./close.mjs";
import { randomRows, TYPES, typedFrame } from "./random-rows.mjs";

const db = await openDuckDB();
after(() => db.close());

const SKIP = { skipNaN: true };
const LOWER = { interpolation: "lower" };
const F = "nullif(f, 'nan')";
const lowerMiddle = (x) => `list_sort(list(${x}) filter (${x} is not null))[(count(${x}) + 1) // 2]`;
const spreading = (sql) => `case when bool_or(isnan(f)) then 'nan'::double else ${sql} end`;

/** Our call, as a method, a level, a column and options; and the same in SQL. */
const CASES = [
  [["count", "f"], "count(f)::int"],
  [["countDistinct", "f"], "count(distinct f)::int"],
  [["countDistinct", "s"], "count(distinct s)::int"],
  [["sum", "i"], "coalesce(sum(i), 0)::double"],
  [["sum", "b"], "coalesce(sum(b), 0)"],
  [["sum", "f"], "coalesce(sum(f), 0)"],
  [["sum", "f", SKIP], `coalesce(sum(${F}), 0)`],
  [["mean", "i"], "avg(i)"],
  [["mean", "b"], "avg(b)"],
  [["mean", "f"], "avg(f)"],
  [["mean", "f", SKIP], `avg(${F})`],
  [["variance", "i"], "var_samp(i)"],
  [["std", "f", SKIP], `stddev_samp(${F})`],
  [["std", "f", { skipNaN: true, ddof: 0 }], `stddev_pop(${F})`],
  ...["i", "b", "s", "d", "o"].flatMap((x) => [
    [["min", x], `min(${x})`],
    [["max", x], `max(${x})`],
    [["median", x, LOWER], lowerMiddle(x)],
  ]),
  [["min", "f"], spreading("min(f)")],
  [["max", "f", SKIP], `max(${F})`],
  [["median", "i"], "median(i::double)"],
  [["median", "s"], lowerMiddle("s")],
  [["median", "f"], spreading(`median(${F})`)],
  [["quantile", "f", SKIP, 0.3], `quantile_cont(${F}, 0.3::double)`],
  [["percentile", "s", { interpolation: "inverted_cdf" }, 75], "quantile_disc(s, 0.75::double)"],
];

const selected = CASES.map(([, sql], k) => `${sql} as c${k}`).join(", ");
const given = (...args) => args.filter((arg) => arg !== undefined);
const results = (call) => Object.fromEntries(CASES.map(([ours], k) => [`c${k}`, call(...ours)]));
const ofColumns = (df) => results((name, x, options, level) => df[x][name](...given(level, options)));

test("statistics of columns, groups and pivots agree with DuckDB", async () => {
  const property = fc.asyncProperty(randomRows, async (rows) => {
    await db.load("t", TYPES, rows);
    const df = typedFrame(rows);
    assertClose([ofColumns(df)], await db.query(`select ${selected} from t`), "columns");
    if (rows.length === 0) return;
    const wanted = await db.query(`select k, ${selected} from t group by k order by min(rowid)`);
    const groups = df.groupBy("k");
    assertClose(groups.aggregate(ofColumns).toObjects(), wanted, "aggregate");
    CASES.forEach(([[name, x, options, level]], k) => {
      const args = given(level, x, options);
      const column = wanted.map((row) => row[`c${k}`]);
      assertClose(groups[name](...args)[x].toArray(), column, `${name} of ${x} by group`);
      const pivot = df.pivot("k");
      const cells = pivot[name](...args).row(0);
      assertClose(
        wanted.map((row) => cells[row.k]),
        column,
        `${name} of ${x} in a pivot`,
      );
    });
  });
  await fc.assert(property, { seed: 4, numRuns: 60, examples: [[[]]] });
});

test("corr and maxBy agree with DuckDB", async () => {
  const property = fc.asyncProperty(randomRows, async (rows) => {
    await db.load("t", TYPES, rows);
    const groups = typedFrame(rows).addId("at").groupBy("k");
    const corr = `case when regr_count(i, ${F}) > 1 then corr(i, ${F}) end as corr`;
    assertClose(
      groups.corr("i", "f", SKIP).toObjects(),
      await db.query(`select k, ${corr} from t group by k order by min(rowid)`),
    );
    const best = await db.query(
      "select first(rowid order by s desc nulls last, rowid)::int as row from t group by k having count(s) > 0 order by min(rowid)",
    );
    assertClose(
      groups.maxBy("s").at.toArray(),
      best.map(({ row }) => row),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test("statistics of big columns agree with DuckDB, whatever the distribution and the number of groups", async () => {
  const shapes = {
    uniform: "u",
    skewed: "exp(40 * u)",
    ties: "floor(u * 3)",
    nearlyConstant: "(u > 0.99)::int",
    sorted: "n",
    organPipe: "abs(n - 9000)",
    huge: "(u - 0.5) * 1.7e308",
  };
  const columns = Object.entries(shapes).map(
    ([name, sql]) => `case when n % 19 > 0 then (${sql})::double end as "${name}"`,
  );
  await db.query(`create or replace table big as select n::int as n, ${columns} from
    (select range as n, (hash(range) % 1000003) / 1000003 as u from range(18000))`);
  const df = toDataFrame(await db.query("select * from big"));
  const levels = [0.5, 0, 0.999, 0.25, 0.2501, 1, 0.5];
  for (const count of [1, 7, 100, 3000]) {
    const lists = Object.keys(shapes).map((x) => `quantile_cont("${x}", [${levels}]::double[]) as "${x}"`);
    const wanted = await db.query(`select n % ${count} as k, ${lists} from big group by k order by k`);
    const found = df
      .add("k", (r) => r.n % count)
      .groupBy("k")
      .quantileFor(levels, ...Object.keys(shapes));
    found.toObjects().forEach((row, k) => assertClose(row, wanted[k], `${count} groups`, 1e-9));
    const moments = await db.query(`select sum(ties) as sum, avg(uniform) as mean, stddev(sorted) as std,
      max(skewed) as max from big group by n % ${count} order by min(n)`);
    const ours = df
      .add("k", (r) => r.n % count)
      .groupBy("k")
      .aggregate((g) => ({
        sum: g.ties.sum(),
        mean: g.uniform.mean(),
        std: g.sorted.std(),
        max: g.skewed.max(),
      }));
    assertClose(ours.remove("k").toObjects(), moments, `${count} groups`);
  }
});

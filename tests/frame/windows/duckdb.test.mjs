import { after, test } from "node:test";
import fc from "fast-check";
import { openDuckDB } from "../../support/duckdb.mjs";
import { assertClose } from "../statistics/close.mjs";
import { randomRows, TYPES, typedFrame } from "../statistics/random-rows.mjs";

const db = await openDuckDB();
after(() => db.close());

const SKIP = { skipNaN: true };
const F = "nullif(f, 'nan')";
const where = (x, sql) => `case when ${x} is not null then ${sql} end`;

/** Each case is a column, our call with the arguments that name it, and the same in SQL. */
function cases(partition, n, size, minValues, center) {
  const over = (order = "rowid", rows = "") => `over (${partition} order by ${order} ${rows})`;
  const after = center ? Math.floor((size - 1) / 2) : 0;
  const window = over("rowid", `rows between ${size - 1 - after} preceding and ${after} following`);
  const rolling = (x, name, sql, options = {}, value = x) => [
    x,
    (host, ...column) => host.rolling(size, { minValues, center })[name](...column, options),
    `case when count(${value}) ${window} >= ${minValues} then ${sql} end`,
  ];
  const rank = (x, options, sql) => [
    x,
    (host, ...c) => host.rank(...c, options),
    where(x, `(${sql})::double`),
  ];
  const ties = (x) => `count(*) over (${partition ? `${partition},` : "partition by"} ${x})`;
  return [
    ["i", (host, ...c) => host.cumSum(...c), where("i", `sum(i) ${over()}::double`)],
    ["f", (host, ...c) => host.cumSum(...c), where("f", `sum(f) ${over()}`)],
    ["b", (host, ...c) => host.cumSum(...c), where("b", `sum(b) ${over()}`)],
    ["s", (host, ...c) => host.lag(...c, n), `lag(s, ${n}) ${over()}`],
    ["d", (host, ...c) => host.lead(...c, n), `lead(d, ${n}) ${over()}`],
    ["i", (host, ...c) => host.lag(...c, n, { fill: 77 }), `lag(i, ${n}, 77) ${over()}`],
    ["i", (host, ...c) => host.diff(...c, n), `i::double - lag(i, ${n}) ${over()}`],
    ["f", (host, ...c) => host.diff(...c), `f - lag(f) ${over()}`],
    ["b", (host, ...c) => host.diff(...c), `b::hugeint - lag(b) ${over()}`],
    ["d", (host, ...c) => host.diff(...c), `(d - lag(d) ${over()})::double * 86400000`],
    ...["f", "s", "b", "d", "o"].map((x) => rank(x, {}, `rank() ${over(x)}`)),
    rank("f", { method: "dense", descending: true }, `dense_rank() ${over("f desc nulls last")}`),
    rank("f", { method: "ordinal" }, `row_number() ${over("f, rowid")}`),
    rank("i", { method: "max" }, `rank() ${over("i")} + ${ties("i")} - 1`),
    rank("s", { method: "average" }, `rank() ${over("s")} + (${ties("s")} - 1) / 2`),
    rolling("i", "sum", `coalesce(sum(i) ${window}, 0)::double`),
    rolling("b", "sum", `coalesce(sum(b) ${window}, 0)`),
    rolling("f", "mean", `avg(f) ${window}`),
    rolling("f", "max", `max(f) ${window}`),
    rolling("f", "min", `min(${F}) ${window}`, SKIP, F),
    rolling("f", "std", `stddev_samp(${F}) ${window}`, SKIP, F),
    rolling("f", "median", `median(${F}) ${window}`, SKIP, F),
    rolling("s", "min", `min(s) ${window}`),
    rolling("i", "countDistinct", `count(distinct i) ${window}::int`),
    ["s", (host, ...c) => host.rolling(size, { center }).count(...c), `count(s) ${window}::int`],
  ];
}

const shape = fc.tuple(
  fc.integer({ min: -2, max: 4 }),
  fc.integer({ min: 1, max: 7 }),
  fc.nat(7),
  fc.boolean(),
);

for (const [title, partition] of [
  ["a column and a frame", ""],
  ["each group", "partition by k"],
]) {
  test(`windows over ${title} agree with DuckDB`, async () => {
    const property = fc.asyncProperty(randomRows, shape, async (rows, [n, size, least, center]) => {
      await db.load("t", TYPES, rows);
      const df = typedFrame(rows);
      const all = cases(partition, n, size, Math.min(least, size), center);
      const results = await db.query(
        `select ${all.map(([, , sql], k) => `${sql} as c${k}`)} from t order by rowid`,
      );
      all.forEach(([x, ours, sql], k) => {
        const wanted = results.map((row) => row[`c${k}`]);
        const found = ours(partition ? df.groupBy("k") : df, x);
        assertClose(found[x].toArray(), wanted, sql, 1e-9);
        assertClose(found.remove(x).toObjects(), df.remove(x).toObjects(), "the other columns", 0);
        if (!partition) assertClose(ours(df[x]).toArray(), wanted, sql, 1e-9);
      });
    });
    await fc.assert(property, { seed: 3, numRuns: 40, examples: [[[], [1, 2, 2, false]]] });
  });
}

import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { quoted } from "../../harness/duckdb.mjs";
import { digestOfList } from "../digest.mjs";
import { QUANTILES, SIX_KEYS } from "../tasks.mjs";

const db = await (await DuckDBInstance.create()).connect();
const query = async (sql) => (await db.runAndReadAll(sql)).getRowsJS();

export async function load(folder) {
  const file = (name) => quoted(join(folder, name));
  for (const name of ["x", "small", "left", "right"]) {
    await db.run(`create or replace table "${name}" as from ${file(`${name}.csv`)}`);
  }
  return { file };
}

// As in the H2O benchmark, the answer is materialised as a table inside DuckDB. It is not copied out to JavaScript.
const answer = (sql) => db.run(`create table answer as ${sql}`);

export const release = () => db.run("drop table if exists answer");

export const tasks = {
  readCsv: ({ file }) => answer(`from ${file("x.csv")}`),
  readJsonl: ({ file }) => answer(`from ${file("x.jsonl")}`),
  readParquet: ({ file }) => answer(`from ${file("x.parquet")}`),
  filter: () => answer("from x where v1 >= 3 and v3 < 50"),
  add: () => answer("select *, v1 * v3 as y from x"),
  sumByOne: () => answer("select id1, sum(v1) v1 from x group by all"),
  sumByTwo: () => answer("select id1, id2, sum(v1) v1 from x group by all"),
  sumMeanByMany: () => answer("select id3, sum(v1) v1, avg(v3) v3 from x group by all"),
  meansByInt: () => answer("select id4, avg(v1) v1, avg(v2) v2, avg(v3) v3 from x group by all"),
  sumsByManyInts: () => answer("select id6, sum(v1) v1, sum(v2) v2, sum(v3) v3 from x group by all"),
  medianStd: () => answer("select id4, id5, median(v3) as median, stddev(v3) std from x group by all"),
  bySix: () => answer(`select ${SIX_KEYS}, sum(v3) v3, count(*) n from x group by all`),
  joinSmall: () => answer("from x join small using (id4)"),
  joinBig: () => answer('from "left" join "right" using (key)'),
  sortNumber: () => answer("from x order by v3 nulls last"),
  sortString: () => answer("from x order by id3 nulls last"),
  quantiles: async () => (await query(`select quantile_cont(v3, [${QUANTILES}]) from x`))[0][0],
  distinct: () => answer("select distinct id1, id2, id4 from x"),
  pivot: () =>
    answer(
      "pivot (select id4, coalesce(id1, 'null') id1, sum(v3) v3 from x group by all) on id1 using sum(v3)",
    ),
};

export async function answerOf(result, { order }) {
  if (Array.isArray(result)) return digestOfList(result);
  const types = new Map(await query("select column_name, column_type from (describe answer)"));
  const names = [...types.keys()].sort();
  const number = (name) =>
    `coalesce(${types.get(name) === "VARCHAR" ? `"${name}"[3:]` : `"${name}"`}::double, 0)`;
  const terms = names.flatMap((name, k) => [
    number(name),
    k > 0 ? `${number(name)} * ${number(names[k - 1])}` : "0",
    name === order ? `${number(name)} * rowid` : "0",
  ]);
  const [[rows, ...sums]] = await query(
    `select count(*)::int, ${terms.map((term) => `sum(${term})::double`)} from answer`,
  );
  return { rows, names, sums };
}

import { join } from "node:path";
import pl from "nodejs-polars";
import { digest, digestOfList } from "../digest.mjs";
import { QUANTILES, SIX_KEYS } from "../tasks.mjs";

const { col } = pl;

export function load(folder) {
  const tables = { file: (name) => join(folder, name) };
  for (const name of ["x", "small", "left", "right"]) tables[name] = pl.readCSV(tables.file(`${name}.csv`));
  return tables;
}

const grouped = (x, keys, ...fields) =>
  x
    .lazy()
    .groupBy(keys, false)
    .agg(...fields)
    .collectSync();

export const tasks = {
  readCsv: ({ file }) => pl.readCSV(file("x.csv")),
  readJsonl: ({ file }) => pl.scanJson(file("x.jsonl")).collectSync(),
  readParquet: ({ file }) => pl.readParquet(file("x.parquet")),
  filter: ({ x }) => x.filter(col("v1").gtEq(3).and(col("v3").lt(50))),
  add: ({ x }) => x.withColumns(col("v1").mul(col("v3")).alias("y")),
  sumByOne: ({ x }) => grouped(x, ["id1"], col("v1").sum()),
  sumByTwo: ({ x }) => grouped(x, ["id1", "id2"], col("v1").sum()),
  sumMeanByMany: ({ x }) => grouped(x, ["id3"], col("v1").sum(), col("v3").mean()),
  meansByInt: ({ x }) => grouped(x, ["id4"], col("v1").mean(), col("v2").mean(), col("v3").mean()),
  sumsByManyInts: ({ x }) => grouped(x, ["id6"], col("v1").sum(), col("v2").sum(), col("v3").sum()),
  medianStd: ({ x }) =>
    grouped(x, ["id4", "id5"], col("v3").median().alias("median"), col("v3").std().alias("std")),
  bySix: ({ x }) => grouped(x, SIX_KEYS, col("v3").sum(), pl.len().alias("n")),
  joinSmall: ({ x, small }) => x.join(small, { on: "id4" }),
  joinBig: ({ left, right }) => left.join(right, { on: "key" }),
  sortNumber: ({ x }) => x.sort({ by: "v3", nullsLast: true }),
  sortString: ({ x }) => x.sort({ by: "id3", nullsLast: true }),
  quantiles: ({ x }) =>
    x.select(...QUANTILES.map((q) => col("v3").quantile(q, "linear").alias(`q${q}`))).row(0),
  distinct: ({ x }) => x.select("id1", "id2", "id4").unique(),
  pivot: ({ x }) => x.pivot("v3", { index: "id4", on: "id1", aggregateFunc: "sum" }),
};

export function answerOf(result, { order }) {
  if (Array.isArray(result)) return digestOfList(result);
  const numbersOf = (name) => {
    const cells = result.getColumn(name).dtype.equals(pl.String) ? col(name).str.slice(2, 20) : col(name);
    return result.select(cells.cast(pl.Float64).fillNull(0)).getColumn(name).rechunk().toTypedArray();
  };
  return digest(result.height, result.columns, numbersOf, order);
}

import { join } from "node:path";
import { read } from "typeframe";
import { gatherAll } from "../../harness/gather-all.mjs";
import { digest, digestOfList, numberOf } from "../digest.mjs";
import { QUANTILES, SIX_KEYS } from "../tasks.mjs";

export async function load(folder) {
  const tables = { file: (name) => join(folder, name) };
  for (const name of ["x", "small", "left", "right"]) tables[name] = await read(tables.file(`${name}.csv`));
  return tables;
}

export const tasks = {
  readCsv: ({ file }) => read(file("x.csv")),
  readJsonl: ({ file }) => read(file("x.jsonl")),
  readParquet: ({ file }) => read(file("x.parquet")),
  filter: ({ x }) => x.filter((r) => r.v1 !== null && r.v1 >= 3 && r.v3 !== null && r.v3 < 50),
  add: ({ x }) => x.add("y", (r) => (r.v1 === null || r.v3 === null ? null : r.v1 * r.v3)),
  sumByOne: ({ x }) => x.groupBy("id1").aggregate((g) => ({ v1: g.v1.sum() })),
  sumByTwo: ({ x }) => x.groupBy("id1", "id2").aggregate((g) => ({ v1: g.v1.sum() })),
  sumMeanByMany: ({ x }) => x.groupBy("id3").aggregate((g) => ({ v1: g.v1.sum(), v3: g.v3.mean() })),
  meansByInt: ({ x }) => x.groupBy("id4").meanFor("v1", "v2", "v3"),
  sumsByManyInts: ({ x }) => x.groupBy("id6").sumFor("v1", "v2", "v3"),
  medianStd: ({ x }) =>
    x.groupBy("id4", "id5").aggregate((g) => ({ median: g.v3.median(), std: g.v3.std() })),
  bySix: ({ x }) => x.groupBy(...SIX_KEYS).aggregate((g) => ({ v3: g.v3.sum(), n: g.rowCount })),
  joinSmall: ({ x, small }) => x.join(small, "id4"),
  joinBig: ({ left, right }) => left.join(right, "key"),
  sortNumber: ({ x }) => x.sortBy("v3"),
  sortString: ({ x }) => x.sortBy("id3"),
  quantiles: ({ x }) => x.v3.quantile(QUANTILES),
  distinct: ({ x }) => x.distinct("id1", "id2", "id4"),
  pivot: ({ x }) => x.groupBy("id4").pivot("id1").sum("v3"),
  filterClosure: ({ x }, least = 3, below = 50) =>
    x.filter((r) => r.v1 !== null && r.v1 >= least && r.v3 !== null && r.v3 < below),
  addClosure: ({ x }, scale = 1) =>
    x.add("y", (r) => (r.v1 === null || r.v3 === null ? null : r.v1 * r.v3 * scale)),
};

export const finish = gatherAll;

export function answerOf(result, { order }) {
  if (Array.isArray(result)) return digestOfList(result);
  const numbersOf = (name) => {
    const numbers = new Float64Array(result.rowCount);
    let i = 0;
    for (const part of result.select(name).chunked(100_000)) {
      for (const cell of part.col(name).toArray()) numbers[i++] = numberOf(cell);
    }
    return numbers;
  };
  return digest(result.rowCount, result.columnNames(), numbersOf, order);
}

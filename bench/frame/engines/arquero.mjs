import { join } from "node:path";
import { loadCSV, loadJSON, op } from "arquero";
import { digest, digestOfList, numberOf } from "../digest.mjs";
import { QUANTILES, SIX_KEYS } from "../tasks.mjs";

export async function load(folder) {
  const tables = { file: (name) => join(folder, name) };
  for (const name of ["x", "small", "left", "right"])
    tables[name] = await loadCSV(tables.file(`${name}.csv`));
  return tables;
}

// Arquero sorts nulls first, and reads no Parquet. `reify` materialises what it would leave as a view.
const sorted = (x, name) => x.orderby({ missing: `d => d.${name} == null` }, name).reify();

export const tasks = {
  readCsv: ({ file }) => loadCSV(file("x.csv")),
  readJsonl: ({ file }) => loadJSON(file("x.jsonl"), { type: "ndjson" }),
  filter: ({ x }) => x.filter((d) => d.v1 != null && d.v1 >= 3 && d.v3 != null && d.v3 < 50).reify(),
  add: ({ x }) => x.derive({ y: (d) => (d.v1 == null || d.v3 == null ? null : d.v1 * d.v3) }),
  sumByOne: ({ x }) => x.groupby("id1").rollup({ v1: op.sum("v1") }),
  sumByTwo: ({ x }) => x.groupby("id1", "id2").rollup({ v1: op.sum("v1") }),
  sumMeanByMany: ({ x }) => x.groupby("id3").rollup({ v1: op.sum("v1"), v3: op.mean("v3") }),
  meansByInt: ({ x }) => x.groupby("id4").rollup({ v1: op.mean("v1"), v2: op.mean("v2"), v3: op.mean("v3") }),
  sumsByManyInts: ({ x }) =>
    x.groupby("id6").rollup({ v1: op.sum("v1"), v2: op.sum("v2"), v3: op.sum("v3") }),
  medianStd: ({ x }) => x.groupby("id4", "id5").rollup({ median: op.median("v3"), std: op.stdev("v3") }),
  bySix: ({ x }) => x.groupby(SIX_KEYS).rollup({ v3: op.sum("v3"), n: op.count() }),
  joinSmall: ({ x, small }) => x.join(small, "id4"),
  joinBig: ({ left, right }) => left.join(right, "key"),
  sortNumber: ({ x }) => sorted(x, "v3"),
  sortString: ({ x }) => sorted(x, "id3"),
  quantiles: ({ x }) =>
    Object.values(x.rollup(Object.fromEntries(QUANTILES.map((q) => [q, op.quantile("v3", q)]))).object(0)),
  distinct: ({ x }) => x.select("id1", "id2", "id4").dedupe().reify(),
  pivot: ({ x }) =>
    x.groupby("id4").pivot({ id1: (d) => (d.id1 == null ? "null" : d.id1) }, { v3: op.sum("v3") }),
};

export function answerOf(result, { order }) {
  if (Array.isArray(result)) return digestOfList(result);
  const numbersOf = (name) => {
    const column = result.column(name);
    return new Float64Array(result.numRows()).map((_, i) => numberOf(column.at(i)));
  };
  return digest(result.numRows(), result.columnNames(), numbersOf, order);
}

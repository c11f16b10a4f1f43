/**
 * Every task, under the name that the engines export. `order` names a column whose row order is checked. A task with
 * `variantOf` runs only when `--tasks` names it, and is compared with the peers' time for that other task.
 */
export const TASKS = {
  readCsv: { title: "read CSV", order: "v3" },
  readJsonl: { title: "read JSON Lines", order: "v3" },
  readParquet: { title: "read Parquet", order: "v3" },
  filter: { title: "filter by callback", order: "v3" },
  add: { title: "add by callback", order: "y" },
  sumByOne: { title: "sum by 1 string key" },
  sumByTwo: { title: "sum by 2 string keys" },
  sumMeanByMany: { title: "sum, mean by a string of many values" },
  meansByInt: { title: "3 means by an int" },
  sumsByManyInts: { title: "3 sums by an int of many values" },
  medianStd: { title: "median, std by 2 keys" },
  bySix: { title: "sum, count by 6 keys" },
  joinSmall: { title: "join to a small table" },
  joinBig: { title: "join to an equally big table" },
  sortNumber: { title: "sort by a number", order: "v3" },
  sortString: { title: "sort by a string", order: "id3" },
  quantiles: { title: "5 quantiles" },
  distinct: { title: "distinct of 3 columns" },
  pivot: { title: "pivot, 101 by 101" },
  filterClosure: { title: "filter by a callback that uses variables", order: "v3", variantOf: "filter" },
  addClosure: { title: "add by a callback that uses a variable", order: "y", variantOf: "add" },
};

export const QUANTILES = [0.1, 0.25, 0.5, 0.75, 0.9];
export const SIX_KEYS = ["id1", "id2", "id3", "id4", "id5", "id6"];

// A task is defined by its file in sql/: the first line is its title, and the query names the tables that it needs.
import { readFileSync } from "node:fs";

export const TABLES = ["lineitem", "orders", "customer", "part", "partsupp", "supplier", "nation", "region"];

/**
 * `key` is given where the rows may come in any order: answers are sorted by it before they are compared. `input` is
 * the file that a task reads, and `output` the format that it writes.
 */
const OTHERS = {
  dateRange: { key: "l_orderkey, l_linenumber" },
  byMonth: {},
  daysBetween: {},
  cleanText: { key: "o_orderkey" },
  joinedKey: {},
  searchText: { key: "o_orderkey" },
  countInGroups: { key: "o_custkey" },
  addInGroups: { key: "l_partkey" },
  shareOfGroup: { key: "o_orderkey" },
  windows: { key: "o_orderkey" },
  topRows: {},
  topInGroups: { key: "o_orderkey" },
  nestedJson: { input: "baskets.jsonl" },
  loadParquet: { input: "orders.parquet" },
  loadCsv: { input: "orders.csv" },
  saveParquet: { output: "parquet" },
  saveCsv: { output: "csv" },
};

function define(name, details) {
  const sql = readFileSync(new URL(`sql/${name}.sql`, import.meta.url), "utf8");
  const words = new Set(sql.replace(/^--.*/gm, "").match(/\w+/g));
  const title = `\`${name}\` ${sql.match(/^-- (.*)/)[1]}`;
  return [name, { ...details, title, sql, tables: TABLES.filter((table) => words.has(table)) }];
}

export const TASKS = Object.fromEntries([
  ...Array.from({ length: 22 }, (_, k) => define(`q${k + 1}`, { group: "tpch" })),
  ...Object.entries(OTHERS).map(([name, details]) =>
    define(name, { ...details, group: /^(load|save)/.test(name) ? "files" : "verbs" }),
  ),
]);

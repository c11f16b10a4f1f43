// TPC-H's tables as Parquet, from tpchgen-cli, with the orders also as CSV and as nested JSON.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { cachedFolder } from "../harness/cache.mjs";
import { quoted, withDuckDb } from "../harness/duckdb.mjs";
import { pythonProgram } from "./python.mjs";
import { TABLES } from "./tasks.mjs";

const EXTRAS = ["0.5::double", "'text'", "true", "date '2020-01-01'"];

async function writeInputs(db, folder) {
  const file = (name) => quoted(join(folder, name));
  await db.run(`copy (from ${file("orders.parquet")}) to ${file("orders.csv")} (force_quote (o_comment))`);
  await db.run(`copy (
    select o_orderkey as id, o_orderdate as day, {name: c_name, segment: c_mktsegment} as buyer,
      list({part: l_partkey, mode: l_shipmode, quantity: l_quantity::int, price: l_extendedprice::double}
        order by l_linenumber) as items
    from ${file("orders.parquet")}
      join ${file("customer.parquet")} on o_custkey = c_custkey
      join ${file("lineitem.parquet")} on o_orderkey = l_orderkey
    where year(o_orderdate) = 1995
    group by all order by id) to ${file("baskets.jsonl")}`);
}

/** The folder with the tables of this scale. In a `variant`, each table starts with one more column. */
export function tablesFor(scale, variant) {
  return cachedFolder(variant === undefined ? `tpch-${scale}` : `tpch-${scale}-${variant}`, (draft) =>
    withDuckDb(async (db) => {
      if (variant === undefined) {
        execFileSync(pythonProgram("tpchgen-cli"), ["parquet", "-s", `${scale}`, "-o", draft], {
          stdio: "pipe",
        });
      } else {
        const plain = await tablesFor(scale);
        for (const table of TABLES) {
          const [from, to] = [plain, draft].map((folder) => quoted(join(folder, `${table}.parquet`)));
          await db.run(`copy (select ${EXTRAS[variant % 4]} as ${table}${variant}, * from ${from}) to ${to}`);
        }
      }
      await writeInputs(db, draft);
    }),
  );
}

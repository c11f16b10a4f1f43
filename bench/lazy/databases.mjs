// Each gives a connection that has TPC-H's tables, and `close`.
import { join } from "node:path";
import { connect } from "typeframe";
import { startCluster } from "../../scripts/trino/cluster.mjs";
import { tablesFor } from "../everyday/data.mjs";
import { TABLES } from "../everyday/tasks.mjs";
import { cachedFolder } from "../harness/cache.mjs";
import { quoted, withDuckDb } from "../harness/duckdb.mjs";

export async function openDuckDb(scale) {
  const folder = await cachedFolder(`tpch-${scale}-duckdb`, (draft) =>
    withDuckDb(async (db) => {
      const parquet = await tablesFor(scale);
      await db.run(`attach ${quoted(join(draft, "tpch.duckdb"))} as tpch`);
      for (const table of TABLES)
        await db.run(`create table tpch.${table} as from ${quoted(join(parquet, `${table}.parquet`))}`);
    }),
  );
  const db = await connect(join(folder, "tpch.duckdb"), { readOnly: true });
  return { db, close: () => db.close() };
}

const PREFIXES = { partsupp: "ps" };

/** Trino generates its tpch tables anew for each query, which would hide the queries' own time. So they are copied. */
export async function openTrino(schema) {
  const cluster = await startCluster({});
  const db = await connect(`${cluster.url}/memory/default`);
  for (const name of TABLES) {
    const table = await db.table(`tpch.${schema}.${name}`);
    const standard = (column) => (column.includes("_") ? column : `${PREFIXES[name] ?? name[0]}_${column}`);
    await table
      .rename(Object.fromEntries(table.columnNames().map((column) => [column, standard(column)])))
      .saveAs(name);
  }
  return { db, close: () => db.close().finally(() => cluster.close()) };
}

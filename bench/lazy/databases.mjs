// Each gives `close`, and two connections that have TPC-H's tables: `db` for the verbs, and `sqlDb` for the standard SQL.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { connect } from "typeframe";
import { startCluster } from "../../scripts/trino/cluster.mjs";
import { pythonProgram } from "../everyday/python.mjs";
import { TABLES } from "../everyday/tasks.mjs";
import { cachedFolder } from "../harness/cache.mjs";
import { quoted, withDuckDb } from "../harness/duckdb.mjs";

/** No value in TPC-H is null, and the tables say so. */
async function load(db, table, file) {
  const columns = (await db.runAndReadAll(`describe from ${quoted(file)}`)).getRows();
  await db.run(`create table tpch.${table} (${columns.map(([name, type]) => `${name} ${type} not null`)})`);
  await db.run(`insert into tpch.${table} from ${quoted(file)}`);
}

export async function openDuckDb(scale) {
  const folder = await cachedFolder(`tpch-${scale}-database`, (draft) =>
    withDuckDb(async (db) => {
      const parquet = join(draft, "parquet");
      execFileSync(pythonProgram("tpchgen-cli"), ["parquet", "-s", `${scale}`, "-o", parquet], {
        stdio: "pipe",
      });
      await db.run(`attach ${quoted(join(draft, "tpch.duckdb"))} as tpch`);
      for (const table of TABLES) await load(db, table, join(parquet, `${table}.parquet`));
      rmSync(parquet, { recursive: true });
    }),
  );
  const file = join(folder, "tpch.duckdb");
  const [db, sqlDb] = [
    await connect(file, { readOnly: true }),
    await connect(file, { readOnly: true, decimals: "number" }),
  ];
  return { db, sqlDb, close: () => Promise.all([db.close(), sqlDb.close()]) };
}

const PREFIXES = { partsupp: "ps" };

/** Trino generates its tpch tables anew for each query, which would hide the queries' own time. So they are copied. */
export async function openTrino(schema, url) {
  const cluster = url ? { url, close() {} } : await startCluster();
  const db = await connect(`${cluster.url}/memory/default`);
  const present = await db.tables();
  for (const name of TABLES.filter((each) => !present.includes(each))) {
    const table = await db.table(`tpch.${schema}.${name}`);
    const standard = (column) => (column.includes("_") ? column : `${PREFIXES[name] ?? name[0]}_${column}`);
    await table
      .rename(Object.fromEntries(table.columnNames().map((column) => [column, standard(column)])))
      .saveAs(name);
  }
  return { db, sqlDb: db, close: () => db.close().finally(() => cluster.close()) };
}

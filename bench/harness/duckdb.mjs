import { DuckDBInstance } from "@duckdb/node-api";

export const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

/** Calls `work` with a connection to an empty database, and frees that afterwards. */
export async function withDuckDb(work) {
  const instance = await DuckDBInstance.create();
  const db = await instance.connect();
  try {
    return await work(db);
  } finally {
    db.closeSync();
    instance.closeSync();
  }
}

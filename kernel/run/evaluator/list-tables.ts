import { Database } from "../../../frame/lazy/connect/database.js";

/** A slow server must not hold up the next cell, which waits for completion to answer. */
const PATIENCE_MS = 3000;

/** The tables of a value that is a connection. There are none if it is closed, lost or slow. */
export async function listTables(value: unknown): Promise<readonly string[]> {
  if (!(value instanceof Database)) return [];
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<string[]>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, [])));
  return Promise.race([value.tables().catch(() => []), late]).finally(() => clearTimeout(timer));
}

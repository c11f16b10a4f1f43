import { basename, dirname } from "node:path";
import { dataOf } from "../../frame/handles/frame.js";
import { lazyColumnsOf } from "../../frame/lazy/handle.js";
import type { GroupData } from "../../frame/storage/data.js";
import { schemaOnly } from "../../frame/storage/schema-only.js";
import { connect, read } from "../../index.js";

/** What `typeframe schema` describes. Nothing in it holds a database's address, which may have a password. */
export interface SchemaSource {
  readonly data: GroupData;
  /** Its name in a message. */
  readonly label: string;
  /** The words that name its type, unless the user gives a name. */
  readonly stem: string;
}

export async function fileSource(file: string): Promise<SchemaSource> {
  if (/^(postgres(ql)?|trino):|\.(duckdb|ddb)$/i.test(file))
    throw new Error("schema: that is a database, so name one of its tables with --table NAME.");
  const stem = basename(file).split(/[.?*[{]/)[0] || basename(dirname(file)).replace(/\W/g, " ");
  return { data: dataOf(await read(file)), label: file, stem };
}

/** Asks the catalogue, and reads no rows. */
export async function tableSource(address: string, table: string): Promise<SchemaSource> {
  const isServer = /^(?!file:)[a-z][a-z\d+.:-]+:\/\//i.test(address.trim());
  const db = await connect(address, isServer ? {} : { readOnly: true });
  try {
    const data = schemaOnly(lazyColumnsOf(await db.table(table)));
    return { data, label: `The table ${table}`, stem: table.replace(/^.*\./, "") };
  } finally {
    await db.close();
  }
}

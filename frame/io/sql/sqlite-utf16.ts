// This build of SQLite takes all text as UTF-8, so it cannot parse the schema of a UTF-16 file. It can still walk
// the file's tables and give their text as bytes, which is enough to copy them into a UTF-8 database.
import { randomBytes } from "node:crypto";
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { Database } from "node-sqlite3-wasm";
import type { Task } from "../system/task.js";
import { quoteName } from "./sqlite-tokens.js";

/** A row of `sqlite_schema`. */
interface Entry {
  readonly type: string;
  readonly name: string;
  readonly page: number;
  readonly sql: string;
}

/** Stands for a column that `alter table` added after the row was stored. */
const ABSENT = `x'${randomBytes(16).toString("hex")}'`;

/** The byte of the header that tells the encoding. It is 0 while all tables are still in the write-ahead log. */
const ENCODING_AT = 59;
const ENCODINGS = [undefined, undefined, "utf-16le", "utf-16be"];

export function isUtf8(header: Uint8Array): boolean {
  return header[ENCODING_AT] === 1;
}

/** Replays the log of a copied file, and marks it as UTF-8 so that it can be attached. Gives its encoding if that is UTF-16. */
export function relabelAsUtf8(path: string): string | undefined {
  const database = new Database(path);
  try {
    database.exec(
      "pragma locking_mode = exclusive; pragma writable_schema = on; pragma journal_mode = delete",
    );
  } finally {
    database.close();
  }
  const file = openSync(path, "r+");
  try {
    const byte = Uint8Array.of(0);
    readSync(file, byte, 0, 1, ENCODING_AT);
    writeSync(file, Uint8Array.of(1), 0, 1, ENCODING_AT);
    return ENCODINGS[byte[0]];
  } finally {
    closeSync(file);
  }
}

/** Fills the empty `target` from the relabelled file at `path`, whose schema is overwritten. */
export async function copyAsUtf8(
  task: Task,
  path: string,
  encoding: string,
  target: Database,
): Promise<void> {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const decode = (bytes: unknown): string => decoder.decode(bytes as Uint8Array);
  target.function("typeframe_utf8", (bytes) => Buffer.from(decode(bytes)));
  target.exec(`pragma journal_mode = off; pragma synchronous = off; pragma foreign_keys = off;
    pragma ignore_check_constraints = on; pragma writable_schema = on`);
  target.run("attach ? as utf16", [path]);
  const entries = target
    .all(
      `select cast(type as blob) as type, cast(name as blob) as name, rootpage, cast(sql as blob) as sql
      from utf16.sqlite_schema where sql is not null`,
    )
    .map((row): Entry => ({
      type: decode(row.type),
      name: decode(row.name),
      page: row.rootpage as number,
      sql: decode(row.sql),
    }));
  const tables = entries.filter(({ type, page }) => type === "table" && page > 0);
  const register = (schema: string, { type, name, page, sql }: Entry): void =>
    void target.run(`insert into ${schema}.sqlite_schema values (?1, ?2, ?2, ?3, ?4)`, [
      type,
      name,
      page,
      sql,
    ]);

  // SQLite makes this table along with the first one that has `autoincrement`.
  for (const { name, sql } of tables) if (name !== "sqlite_sequence") target.run(sql);
  const layouts = tables.map(({ name }) => layoutOf(target, name));
  target.exec("delete from utf16.sqlite_schema");
  tables.forEach(({ page }, k) =>
    register("utf16", {
      type: "table",
      name: `t${k}`,
      page,
      sql: `create table t${k} ${layouts[k].definition}`,
    }),
  );
  target.exec("pragma writable_schema = reset; pragma writable_schema = on");
  for (const [k, { name }] of tables.entries()) {
    copyRows(target, `utf16.t${k}`, `main.${quoteName(name)}`, layouts[k]);
    await task.step(k + 1, tables.length);
  }
  target.exec("detach utf16");
  for (const entry of entries) {
    // Creating a virtual table would create its own tables again, which have just been copied.
    if (entry.type === "table" && entry.page === 0) register("main", entry);
    else if (entry.type !== "table") target.run(entry.sql);
  }
  target.exec("pragma writable_schema = reset");
}

interface Layout {
  /** The stored columns, in order. */
  readonly columns: readonly { readonly name: string; readonly generated: boolean }[];
  /** A name for the row id, unless the table has none or one of its columns is the row id. */
  readonly rowId?: string;
  /** A table that is stored in the same way, with the plain columns `c0`, `c1` and so on. */
  readonly definition: string;
}

function layoutOf(database: Database, table: string): Layout {
  const [VIRTUAL, STORED] = [2, 3];
  const all = database.all("select name, pk, hidden from pragma_table_xinfo(?, 'main')", [table]);
  const stored = all.filter(({ hidden }) => hidden !== VIRTUAL);
  const key = stored
    .flatMap(({ pk }, k) => (pk ? { k, order: pk as number } : []))
    .sort((a, b) => a.order - b.order);
  const withoutRowId =
    database.get("select wr from pragma_table_list(?) where schema = 'main'", [table])?.wr === 1;
  const keyIsRowId =
    key.length === 1 &&
    !database.get("select 1 from pragma_index_list(?, 'main') where origin = 'pk'", [table]);
  const parts = stored.map((_, k) =>
    keyIsRowId && k === key[0].k ? `c${k} integer primary key` : `c${k} default ${ABSENT}`,
  );
  if (withoutRowId) parts.push(`primary key (${key.map(({ k }) => `c${k}`)})`);
  const isFree = (alias: string): boolean => all.every(({ name }) => String(name).toLowerCase() !== alias);
  return {
    columns: stored.map(({ name, hidden }) => ({
      name: quoteName(name as string),
      generated: hidden === STORED,
    })),
    rowId: withoutRowId || keyIsRowId ? undefined : ["rowid", "oid", "_rowid_"].find(isFree),
    definition: `(${parts}) ${withoutRowId ? "without rowid" : ""}`,
  };
}

/** Rows that lack their last columns are inserted without them, so that they get those columns' defaults. */
function copyRows(database: Database, from: string, to: string, { columns, rowId }: Layout): void {
  const width = `case ${columns.map((_, k) => `when c${k} is ${ABSENT} then ${k}`).join(" ")} else ${columns.length} end`;
  // Copying another table may have put rows into `sqlite_sequence`.
  database.run(`delete from ${to}`);
  for (const { count } of database.all(`select distinct ${width} as count from ${from}`)) {
    const copied = columns
      .slice(0, count as number)
      .flatMap(({ name, generated }, k) =>
        generated
          ? []
          : [[name, `iif(typeof(c${k}) = 'text', cast(typeframe_utf8(cast(c${k} as blob)) as text), c${k})`]],
      );
    if (rowId) copied.push([rowId, "rowid"]);
    database.run(
      `insert or replace into ${to} (${copied.map(([name]) => name)})
      select ${copied.map(([, value]) => value)} from ${from} where ${width} = ${count}`,
    );
  }
}

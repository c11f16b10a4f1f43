import { isUtf8 } from "node:buffer";
import library, { type Database, type Statement } from "node-sqlite3-wasm";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { Data, GroupData } from "../../storage/data.js";
import { fromStruct } from "../stored/nesting.js";
import type { Place } from "../stored/place.js";
import { COMPARED_TIME, comparedTime } from "./sqlite-dates.js";
import { sqliteQuery } from "./sqlite-query.js";

/** The library's private members. Its public ones lose repeated column names, and text after a NUL. */
interface InnerStatement extends Statement {
  readonly _ptr: number;
  _getColumnNames(): unknown[];
  _getRow(columns: number[]): unknown[];
  _step(): boolean;
  _reset(): boolean;
}

/** SQLite's C functions. */
const native = library as unknown as {
  _sqlite3_column_bytes(statement: number, column: number): number;
  _sqlite3_column_blob(statement: number, column: number): number;
  _sqlite3_bind_blob(statement: number, index: number, address: number, size: number, copy: -1): number;
};

/** Runs a query, and gives its rows as columns. */
export async function rowsOf(
  place: Place,
  database: Database,
  query: string,
  given: readonly unknown[],
): Promise<GroupData> {
  const { text, values } = sqliteQuery(place.task, query, given);
  database.function(COMPARED_TIME, comparedTime(place.task), { deterministic: true });
  const statements: Statement[] = [];
  const prepare = (sql: string): InnerStatement =>
    statements[statements.push(database.prepare(sql)) - 1] as InnerStatement;
  try {
    // Names and syntax errors come from the user's own text.
    const names = prepare(query)._getColumnNames() as string[];
    const statement = prepare(text);
    statement._getColumnNames = () => [...names.keys()];
    const wholeText = textReader(place, names, statement, prepare("select ?"));
    const columns = names.map((): unknown[] => []);
    let length = 0;
    for (const row of statement.iterate(values)) {
      for (let k = 0; k < columns.length; k++) {
        const cell = row[k];
        columns[k].push(typeof cell === "string" ? wholeText(cell, k) : cell);
      }
      if (++length % 4096 === 0) await place.task.step(length);
    }
    return fromStruct(
      place,
      names,
      columns.map((cells) => columnOf(place, cells)),
      length,
      null,
    );
  } finally {
    // The query's own statement comes last, since its `finalize` repeats the error that ended it.
    for (const statement of [statements[0], statements[2], statements[1]]) statement?.finalize();
  }
}

/**
 * The library ends text at a NUL, and replaces bytes that are not UTF-8. Where a cell's length shows either, its
 * bytes are fetched through `echo`, which is `select ?`: the library gives no other access to SQLite's memory.
 */
function textReader(
  place: Place,
  names: readonly string[],
  { _ptr: statement }: InnerStatement,
  echo: InnerStatement,
): (text: string, column: number) => string {
  const told = new Set<number>();
  return (text, column) => {
    const size = native._sqlite3_column_bytes(statement, column);
    if (size === Buffer.byteLength(text) && !text.includes("\ufffd")) return text;
    echo._reset();
    native._sqlite3_bind_blob(echo._ptr, 1, native._sqlite3_column_blob(statement, column), size, -1);
    echo._step();
    const bytes = Buffer.from(echo._getRow([0])[0] as Uint8Array);
    if (!isUtf8(bytes) && !told.has(column)) {
      told.add(column);
      place
        .child(names[column])
        .notify("has bytes that are not UTF-8, shown as \ufffd. To get the bytes, select cast(... as blob).");
    }
    return bytes.toString();
  };
}

/** The library gives a bigint only where a number would not be exact, so one such makes all of the column bigints. */
function columnOf(place: Place, cells: unknown[]): Data {
  const whole = cells.every(
    (cell) => cell === null || typeof cell === "bigint" || Number.isSafeInteger(cell),
  );
  const big =
    whole && (place.options.integers === "bigint" || cells.some((cell) => typeof cell === "bigint"));
  return dataFromValues(
    place.verb,
    big ? cells.map((cell) => (cell === null ? null : BigInt(cell as number))) : cells,
  );
}

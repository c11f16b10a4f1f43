import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Database, type JSValue, SQLite3Error, type Statement } from "node-sqlite3-wasm";
import type { Data, GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";
import { fromStruct } from "../stored/nesting.js";
import { Place, type StoredOptions } from "../stored/place.js";

const SIDE_FILES = ["-wal", "-journal"];

export async function querySqlite(
  source: Source,
  query: string,
  values: readonly unknown[],
  options: StoredOptions,
): Promise<GroupData> {
  const head = source.bytes(0, 100);
  if (head.indexOf("SQLite format 3\0") !== 0) {
    throw source.error("is not a SQLite database, or is encrypted", {
      hint: "Query other files with sql`...`.",
    });
  }
  if (source.size % 512 !== 0) throw cutOff(source, "it ends inside a page");
  const path = realpathSync(await source.file());
  const stamp = (): string =>
    String(["", ...SIDE_FILES].map((side) => statSync(path + side, { throwIfNoEntry: false })?.mtimeMs));
  const before = stamp();
  const folder = mkdtempSync(join(tmpdir(), "typeframe-"));
  let database: Database | undefined;
  const work = async (): Promise<GroupData> => {
    try {
      database = openAside(path, join(folder, "database"), head[18] === 2);
      const data = await rowsOf(new Place(source.task, options), database.prepare(query), values);
      if (stamp() === before) return data;
    } catch (cause) {
      if (!(cause instanceof SQLite3Error)) throw cause;
      if (stamp() === before)
        throw new TypeframeError(source.verb, `${cause.message}, in ${source.label}`, { cause });
    }
    throw source.error("was changed while it was being read", { hint: "Try again, or read a backup of it." });
  };
  return source.task.guard(work, () => {
    database?.close();
    rmSync(folder, { recursive: true, force: true });
  });
}

/**
 * This build of SQLite locks by making a folder beside the file, and shares no log with other programs. So it gets
 * a link in a folder of its own, or a copy where a log has to be replayed.
 */
function openAside(path: string, aside: string, logged: boolean): Database {
  const sides = SIDE_FILES.filter((side) => existsSync(path + side));
  const copied = logged || sides.length > 0 || process.platform === "win32";
  if (copied) for (const side of ["", ...sides]) copyWritable(path + side, aside + side);
  else symlinkSync(path, aside);
  const database = new Database(aside, { readOnly: !copied, fileMustExist: true });
  database.exec("pragma locking_mode = exclusive; pragma query_only = true");
  return database;
}

function copyWritable(from: string, to: string): void {
  copyFileSync(from, to, constants.COPYFILE_FICLONE);
  chmodSync(to, 0o600);
}

async function rowsOf(place: Place, statement: Statement, values: readonly unknown[]): Promise<GroupData> {
  // The library's rows are objects, which would lose repeated names and the order of names that are numbers.
  const inner = statement as unknown as { _getColumnNames(): unknown[] };
  const names = inner._getColumnNames() as string[];
  inner._getColumnNames = () => [...names.keys()];
  const columns = names.map((): unknown[] => []);
  let length = 0;
  try {
    for (const row of statement.iterate(
      values.map((value) => (value instanceof Date ? value.toISOString() : value)) as JSValue[],
    )) {
      for (let k = 0; k < columns.length; k++) columns[k].push(row[k]);
      if (++length % 4096 === 0) await place.task.step(length);
    }
  } finally {
    statement.finalize();
  }
  return fromStruct(
    place,
    names,
    columns.map((cells) => columnOf(place, cells)),
    length,
    null,
  );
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

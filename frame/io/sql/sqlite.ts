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
import { Database, SQLite3Error } from "node-sqlite3-wasm";
import type { GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";
import { Place, type StoredOptions } from "../stored/place.js";
import { rowsOf } from "./sqlite-rows.js";
import { copyAsUtf8, isUtf8, relabelAsUtf8 } from "./sqlite-utf16.js";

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
      const aside = join(folder, "database");
      const copied = setAside(path, aside, head[18] === 2 || !isUtf8(head));
      const encoding = isUtf8(head) ? undefined : relabelAsUtf8(aside);
      database = new Database(encoding ? join(folder, "utf8") : aside, { readOnly: !copied });
      database.exec("pragma locking_mode = exclusive");
      if (encoding) await copyAsUtf8(source.task, aside, encoding, database);
      database.exec("pragma query_only = true");
      const data = await rowsOf(new Place(source.task, options), database, query, values);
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
 * This build of SQLite locks a file by making a folder beside it, and cannot share a write-ahead log with other
 * programs. So it opens a link in a temporary folder, or a copy if it has to write, as it does to replay a log.
 * Tells whether the file was copied.
 */
function setAside(path: string, aside: string, willWrite: boolean): boolean {
  const sides = SIDE_FILES.filter((side) => existsSync(path + side));
  const copied = willWrite || sides.length > 0 || process.platform === "win32";
  if (copied) for (const side of ["", ...sides]) copyWritable(path + side, aside + side);
  else symlinkSync(path, aside);
  return copied;
}

function copyWritable(from: string, to: string): void {
  copyFileSync(from, to, constants.COPYFILE_FICLONE);
  chmodSync(to, 0o600);
}

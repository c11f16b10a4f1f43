import { accessSync, constants, existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError } from "../../../io/system/file-errors.js";
import { locateFile } from "../../../io/sources/locate.js";
import { TypeframeError } from "../../../messages/error.js";
import { host } from "../../../messages/host.js";
import { quoteName, quoteText } from "../quoting.js";
import { DuckDbEngine, embedded } from "./engine.js";

interface Attachment {
  readonly database: string;
  readonly ready: Promise<unknown>;
  users: number;
}

/** By real path. DuckDB attaches a file only once, and a cell that connects may run many times. */
const attachments = new Map<string, Attachment>();
let lastDatabase = 0;

/** Attaches a database file to the embedded DuckDB, so that one memory limit holds for all. */
export async function attachFile(place: string, readOnly: boolean): Promise<DuckDbEngine> {
  const path = place === ":memory:" ? place : pathOf(place, readOnly);
  const mode = readOnly || (existsSync(path) && !isWritable(path)) ? ", READ_ONLY" : "";
  const key = path === ":memory:" ? crypto.randomUUID() : path + mode;
  let attachment = attachments.get(key);
  if (!attachment) {
    const database = `database${++lastDatabase}`;
    const attach = `ATTACH ${quoteText(path)} AS ${quoteName(database)} (TYPE duckdb${mode})`;
    const ready = embedded.use({ verb: "connect" }, (session) => session.ask(attach));
    attachments.set(key, (attachment = { database, ready, users: 0 }));
    ready.catch(() => attachments.delete(key));
  }
  const opened = attachment;
  opened.users++;
  await opened.ready;
  return new DuckDbEngine(opened.database, async () => {
    if (--opened.users > 0) return;
    attachments.delete(key);
    await embedded.use({ verb: "close" }, (session) => session.ask(`DETACH ${quoteName(opened.database)}`));
  });
}

function pathOf(place: string, readOnly: boolean): string {
  const { path, label, extension } = locateFile("connect", place);
  if (/^\.(csv|tsv|parquet|pq|json|jsonl|ndjson)$/.test(extension))
    throw new TypeframeError("connect", `${label} is not a database`, { hint: "Open it with scan(...)." });
  if (existsSync(path!)) return realpathSync(path!);
  if (readOnly || !/^\.(duckdb|ddb|db)$/.test(extension)) {
    // The text may be a mistyped address with a password in it.
    throw new TypeframeError("connect", `there is no file ${/[@=]/.test(place) ? "of that name" : label}`, {
      hint: "Pass postgres://…, trino://…, or the path of a DuckDB file. A new file's name must end in .duckdb.",
    });
  }
  try {
    const made = join(realpathSync(dirname(resolve(path!))), basename(path!));
    host.notify(`connect: ${label} does not exist, so it is made as an empty database.`);
    return made;
  } catch (cause) {
    throw fileError("connect", "write", path!, cause);
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

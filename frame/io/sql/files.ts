import { existsSync } from "node:fs";
import { homedir } from "node:os";
import type { Task } from "../system/task.js";
import type { Inspect } from "./database.js";

const READERS: readonly (readonly [RegExp, string])[] = [
  [/\.(parquet|pq)$/i, "read_parquet"],
  [/\.[ct]sv(\.gz|\.zst)?$/i, "read_csv"],
  [/\.(json|jsonl|ndjson)(\.gz|\.zst)?$/i, "read_json"],
];
const AFTER_FROM = /(?<!\bdistinct\s+)\b(from|join)\s+$/i;
const READER_CALL = /\b(read_(?:csv|json|ndjson|parquet|text|blob)\w*|parquet_\w+|sniff_csv)\s*\(\s*$/i;
const HAS_PARTITIONS = /^(read_(csv|json|ndjson|parquet)|parquet_scan)/i;
export const PARTITION: RegExp = /([^/\\=]+)=[^/\\]*(?=[/\\])/g;
const NO_PARTITIONS = ", hive_partitioning = false";

export interface FileArgument {
  /** What to bind. */
  readonly pattern: string | readonly string[];
  /** The SQL that stands for the value, given the name of its parameter. */
  sql(parameter: string): string;
}

/**
 * Recognises a value that names files, by the SQL `before` and `after` it: `from ${path}` or `read_csv(${path})`.
 * DuckDB takes every name for a pattern, and every folder such as `a=9` for a column that replaces the file's own.
 */
export async function fileArgument(
  task: Task,
  inspect: Inspect,
  before: string,
  value: unknown,
  after: () => string,
): Promise<FileArgument | undefined> {
  if (typeof value === "string" && AFTER_FROM.test(before)) {
    // SQL takes no parameter as a table, so the name goes to the function that reads such files.
    const reader = READERS.find(([ending]) => ending.test(value))?.[1];
    if (!reader) return undefined;
    const pattern = patternOf(value);
    const plain = exists(value) || (await hidesColumn(task, inspect, reader, pattern));
    return { pattern, sql: (parameter) => `${reader}(${parameter}${plain ? NO_PARTITIONS : ""})` };
  }
  const reader = READER_CALL.exec(before)?.[1];
  if (!reader || !/^\s*[,)]/.test(after())) return undefined;
  const paths: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value];
  if (paths.length === 0 || !paths.every((path) => typeof path === "string")) return undefined;
  const patterns = paths.map(patternOf);
  const automatic = HAS_PARTITIONS.test(reader) && !/\bhive_/i.test(restOfCall(after()));
  const plain = automatic && (await hidesColumn(task, inspect, reader, patterns[0]));
  return {
    pattern: typeof value === "string" ? patterns[0] : patterns,
    sql: (parameter) => parameter + (plain ? NO_PARTITIONS : ""),
  };
}

/** The arguments that follow, up to the parenthesis that closes the call. */
function restOfCall(after: string): string {
  let depth = 1;
  for (const { 0: token, index } of after.matchAll(/'[^']*'|[()]/g)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth === 0) return after.slice(0, index);
  }
  return after;
}

function exists(path: string): boolean {
  return existsSync(path.replace(/^~(?=[/\\])/, homedir));
}

/** Escapes the longest start of the path that exists: in `runs[1]/*.csv`, only the star is a wildcard. */
export function patternOf(path: string): string {
  const ends = [...path.matchAll(/[/\\]|$/g)].map((match) => match.index);
  const end = /[*?[]/.test(path) ? (ends.findLast((at) => exists(path.slice(0, at))) ?? 0) : 0;
  return path.slice(0, end).replace(/[*?[]/g, "[$&]") + path.slice(end);
}

/** Tells, with a notice, whether a folder such as `a=9` has the name of a column of the pattern's first file. */
async function hidesColumn(task: Task, inspect: Inspect, reader: string, pattern: string): Promise<boolean> {
  if (!/[=*?[]/.test(pattern)) return false;
  // If the file cannot be read, the query itself says why, or has the options that make it readable.
  const ask: Inspect = (...request) => inspect(...request).catch(() => []);
  const [first = ""] = await ask("select file from glob($1) limit 1", pattern);
  const folders = [...first.matchAll(PARTITION)];
  if (folders.length === 0) return false;
  const own = await ask(`describe from ${reader}($1${NO_PARTITIONS})`, patternOf(first));
  const isOwn = ([, key]: RegExpMatchArray): boolean =>
    own.some((name) => name.toLowerCase() === key.toLowerCase());
  const clash = folders.find(isOwn);
  if (clash && !folders.every(isOwn)) {
    task.notify(
      `the folder ${clash[0]} has the name of a column in the files, so no folder is read as a column. ` +
        `To take the folders' values instead, write ${reader}(\${path}, hive_partitioning = true).`,
    );
  }
  return clash !== undefined;
}

import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { locateFile } from "../../io/sources/locate.js";
import { PARTITION, patternOf } from "../../io/sql/files.js";
import { fileError } from "../../io/system/file-errors.js";
import { TypeframeError } from "../../messages/error.js";
import type { Session } from "../engines/duckdb/session.js";
import { typeOfRange } from "../engines/duckdb/types.js";
import { quoteText } from "../engines/quoting.js";
import type { Field } from "../engines/relation.js";

const DATA_FILE = /\.(parquet|pq|csv|tsv|tab|json|jsonl|ndjson)(\.gz)?$/i;
const NO_VALUE = /^(NULL|__HIVE_DEFAULT_PARTITION__)$/i;

export interface Files {
  readonly paths: readonly string[];
  /** The columns that folders such as `year=2024` add. */
  readonly partitions: readonly Field[];
}

/** The files that are there at the time of the call. A name that exists is never taken for a pattern. */
export async function findFiles(session: Session, places: readonly unknown[]): Promise<Files> {
  if (places.length === 0) throw new TypeframeError("scan", "the list of files is empty");
  const found: string[][] = [];
  let single = places.length === 1;
  for (const place of places) {
    const { path, label } = locateFile("scan", place);
    if (path === undefined) {
      throw new TypeframeError("scan", `${label} is not a local path`, {
        hint: "Download it first, or use (await read(url)).lazy().",
      });
    }
    const isPattern = /[*?[]/.test(path) && !statSync(path, { throwIfNoEntry: false });
    const paths = isPattern
      ? (await session.ask(`SELECT file FROM glob(${quoteText(patternOf(resolve(path)))}) ORDER BY 1`)).map(
          ([file]) => file!,
        )
      : filesAt(path);
    if (paths.length === 0)
      throw new TypeframeError(
        "scan",
        isPattern ? `no file matches ${label}` : `the folder ${label} has no Parquet, CSV or JSON file`,
      );
    single &&= paths[0] === resolve(path);
    found.push(paths);
  }
  const paths = found.flat();
  return { paths, partitions: single ? [] : partitionsOf(paths) };
}

function filesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [resolve(path)];
    const paths = filesUnder(resolve(path));
    const endings = new Set(paths.map((file) => DATA_FILE.exec(file)![1].toLowerCase()));
    if (endings.size < 2) return paths;
    throw new TypeframeError(
      "scan",
      `the folder ${JSON.stringify(path)} mixes ${[...endings].join(" and ")} files`,
      {
        hint: `Choose with a pattern, such as ${JSON.stringify(`${path}/**/*.${[...endings][0]}`)}.`,
      },
    );
  } catch (cause) {
    throw fileError("scan", "read", path, cause);
  }
}

/** Spark and Hive keep their bookkeeping under names that start with a dot or an underscore. */
function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return DATA_FILE.test(basename(path)) ? [path] : [];
  const names = readdirSync(path).filter((name) => !/^[._][^=]*$/.test(name));
  return names.sort().flatMap((name) => filesUnder(join(path, name)));
}

function partitionsOf(paths: readonly string[]): Field[] {
  const folders = paths.map(
    (path) =>
      new Map([...path.matchAll(PARTITION)].map(([whole, key]) => [key, whole.slice(key.length + 1)])),
  );
  const keys = [...folders[0].keys()];
  if (!folders.every((each) => each.size === keys.length && keys.every((key) => each.has(key)))) return [];
  return keys.map((name) => {
    const values = [...new Set(folders.map((each) => each.get(name)!))];
    const present = values.filter((value) => !NO_VALUE.test(value));
    const nullable = present.length < values.length;
    const all = (shape: RegExp): boolean => present.length > 0 && present.every((value) => shape.test(value));
    if (all(/^\d{4}-\d\d-\d\d$/)) return { name, nativeType: "DATE", type: { type: "date", nullable } };
    if (all(/^(true|false)$/i)) return { name, nativeType: "BOOLEAN", type: { type: "boolean", nullable } };
    if (!all(/^(0|-?[1-9]\d{0,17})$/))
      return { name, nativeType: "VARCHAR", type: { type: "string", nullable } };
    const sorted = present.map(BigInt).sort((a, b) => (a < b ? -1 : 1));
    const type = typeOfRange([sorted[0], sorted.at(-1)!])!;
    return { name, nativeType: type === "int" ? "INTEGER" : "BIGINT", type: { type, nullable } };
  });
}

/** The first argument of DuckDB's readers, which take every name for a pattern. */
export function listOfFiles(paths: readonly string[]): string {
  return `[${paths.map((path) => quoteText(path.replace(/[*?[]/g, "[$&]"))).join(", ")}]`;
}

/** The partitions to add to the files' `own` columns, and the options of DuckDB's readers that add them. */
export function partitioning(
  session: Session,
  { partitions }: Files,
  own: readonly string[],
): { readonly fields: readonly Field[]; readonly sql: string } {
  const clashes = partitions.filter(({ name }) =>
    own.some((each) => each.toLowerCase() === name.toLowerCase()),
  );
  if (clashes.length > 0 && clashes.length < partitions.length)
    session.task.notify(
      `the folders ${clashes[0].name}=… have the name of a column in the files, so no folder is read as a column.`,
    );
  if (clashes.length > 0 || partitions.length === 0) return { fields: [], sql: "hive_partitioning = false" };
  const types = partitions.map(({ name, nativeType }) => `${quoteText(name)}: '${nativeType}'`);
  return { fields: partitions, sql: `hive_partitioning = true, hive_types = {${types.join(", ")}}` };
}

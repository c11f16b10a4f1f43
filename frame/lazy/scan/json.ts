import { concatData } from "../../engine/values/concat.js";
import { readJsonData } from "../../io/json/read.js";
import { withSource } from "../../io/sources/open.js";
import type { Source } from "../../io/sources/source.js";
import type { GroupData } from "../../storage/data.js";
import { schemaOf } from "../../storage/schema-of.js";
import type { ColumnSchema, TypeSchema } from "../../types/schema.js";
import type { Session } from "../engines/duckdb/session.js";
import { fieldOf } from "../engines/duckdb/types.js";
import type { Relation } from "../engines/engine.js";
import { quoteName, quoteText } from "../engines/quoting.js";
import { castField, relationOf, unusableName } from "../engines/relation.js";
import { TypeframeError } from "../../messages/error.js";
import { type Files, listOfFiles, partitioning } from "./find-files.js";
import { areSmall, withHead } from "./sample.js";

const DAY = String.raw`\d{4}-\d\d-\d\d`;
const CLOCK = String.raw`[T ]\d\d:\d\d.*`;

/** JSON Lines, or one array of records. A key may first appear in the last row, so the types come from all rows. */
export async function scanJson(session: Session, files: Files): Promise<Relation> {
  const isArray = await withHead(files.paths[0], async (source) => holdsArray(source));
  const start = `read_json(${listOfFiles(files.paths)}, format = '${isArray ? "array" : "newline_delimited"}', records = true`;
  const columns = (await areSmall(files.paths))
    ? await readColumns(files, !isArray)
    : await detectColumns(session, start);
  const names = columns.map(({ name }) => name);
  const clash = unusableName(names);
  if (clash !== undefined) {
    throw new TypeframeError(
      "scan",
      `DuckDB cannot read the key ${JSON.stringify(clash)}, which is empty or differs from another only in case`,
      {
        hint: "Use (await read(path)).lazy().",
      },
    );
  }
  const partitions = partitioning(session, files, names);
  // Only TIMESTAMPTZ heeds the offset in "12:00+02:00".
  const types = columns.map(
    (column) => `${quoteText(column.name)}: ${quoteText(nativeType(column, "TIMESTAMPTZ"))}`,
  );
  const fields = columns.map((type) => {
    const [read, plain] = [nativeType(type, "TIMESTAMPTZ"), nativeType(type, "TIMESTAMP")];
    return castField({ name: type.name, type, nativeType: read }, read === plain ? undefined : plain);
  });
  return relationOf(`${start}, columns = {${types.join(", ")}}, ${partitions.sql})`, [
    ...fields,
    ...partitions.fields,
  ]);
}

function holdsArray(source: Source): boolean {
  const head = String(source.bytes()).trim();
  if (head.startsWith("[")) return true;
  if (/^\.(jsonl|ndjson)$/.test(source.extension) || /^\{[^\n]*\}\s*\n\s*\{/.test(head)) return false;
  throw source.error("is neither JSON Lines nor an array of records, so it cannot be scanned", {
    hint: "Use (await read(path)).lazy().",
  });
}

/** SQL has no struct without members, so `{}` stays a JSON value. */
function withoutEmptyGroups<T extends TypeSchema>(type: T): T {
  if (type.type === "list") return { ...type, item: withoutEmptyGroups(type.item) };
  if (!("columns" in type)) return type;
  if (type.columns.length > 0) return { ...type, columns: type.columns.map(withoutEmptyGroups) };
  const { columns: _none, ...rest } = type;
  return { ...rest, type: "object", holds: ["unknown"] } as unknown as T;
}

async function readColumns({ paths }: Files, lines: boolean): Promise<ColumnSchema[]> {
  const parts: GroupData[] = [];
  for (const path of paths)
    parts.push(await withSource("scan", path, {}, (source) => readJsonData(source, { lines, keyed: false })));
  return schemaOf(concatData(parts)).map(withoutEmptyGroups);
}

/** DuckDB streams through the files, and keeps no rows. */
async function detectColumns(session: Session, start: string): Promise<ColumnSchema[]> {
  const columns = await session.columnsOf(
    `SELECT * FROM ${start}, sample_size = -1, union_by_name = true, map_inference_threshold = -1, field_appearance_threshold = 0, dateformat = 'iso', timestampformat = 'iso', hive_partitioning = false)`,
  );
  const detected = columns.map(([name, native]): ColumnSchema => ({
    ...fieldOf(name, native, {}, (path) =>
      path.length === 1 && native.alias === "JSON" ? { mark: "json" } : {},
    ).type,
    name,
  }));
  // It misses times with an offset, so a second pass looks at the columns of text.
  const texts = detected.filter(({ type }) => type === "string" || type === "date" || type === "timestamp");
  if (texts.length === 0) return detected;
  const tests = texts.flatMap(({ name }) =>
    [DAY, `${DAY}(${CLOCK})?`].map(
      (shape) =>
        `bool_and(regexp_full_match(${quoteName(name)}, '${shape}') AND TRY_CAST(${quoteName(name)} AS TIMESTAMPTZ) IS NOT NULL) FILTER (${quoteName(name)} IS NOT NULL)`,
    ),
  );
  const asText = texts.map(({ name }) => `${quoteText(name)}: 'VARCHAR'`).join(", ");
  const [holds] = await session.ask(
    `SELECT ${tests.join(", ")} FROM ${start}, columns = {${asText}}, hive_partitioning = false)`,
  );
  return detected.map((column) => {
    const k = 2 * texts.indexOf(column);
    const type = holds[k] === "true" ? "date" : holds[k + 1] === "true" ? "timestamp" : "string";
    return k < 0 ? column : { name: column.name, nullable: true, type };
  });
}

function nativeType(type: TypeSchema, time: string): string {
  switch (type.type) {
    case "group":
    case "frame": {
      const members = type.columns.map((column) => `${quoteName(column.name)} ${nativeType(column, time)}`);
      return `STRUCT(${members.join(", ")})${type.type === "frame" ? "[]" : ""}`;
    }
    case "list":
      return `${nativeType(type.item, time)}[]`;
    case "timestamp":
      return time;
    case "int":
    case "float":
    case "bigint":
    case "boolean":
    case "string":
    case "date":
    case "object":
      return FLAT_TYPES[type.type];
  }
}

export const FLAT_TYPES = {
  int: "INTEGER",
  float: "DOUBLE",
  bigint: "BIGINT",
  boolean: "BOOLEAN",
  string: "VARCHAR",
  date: "DATE",
  timestamp: "TIMESTAMP",
  object: "JSON",
} as const;

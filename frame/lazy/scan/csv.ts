import { EVERYWHERE } from "../../engine/text/nulls.js";
import { concatData } from "../../engine/values/concat.js";
import { findLayout, type Layout } from "../../io/csv/layout.js";
import { requireReadOptions } from "../../io/csv/options.js";
import { readCsvData } from "../../io/csv/read.js";
import { withSource } from "../../io/sources/open.js";
import type { Source } from "../../io/sources/source.js";
import { usableNames } from "../../io/sql/usable-names.js";
import type { Data, GroupData } from "../../storage/data.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import { isValid } from "../../storage/validity.js";
import type { Session } from "../engines/duckdb/session.js";
import type { Relation } from "../engines/engine.js";
import { quoteName, quoteText } from "../engines/quoting.js";
import { type Field, relationOf } from "../engines/relation.js";
import { typeFields } from "./csv-values.js";
import { type Files, listOfFiles, partitioning } from "./find-files.js";
import type { ScanOptions } from "./index.js";
import { areSmall, withHead } from "./sample.js";

/** How many of many large files are sampled. */
const SAMPLED_FILES = 8;

/** Files with the same header and dialect, which one call of read_csv can take. */
interface Alike {
  readonly paths: string[];
  readonly layout: Layout;
  readonly skip: number;
}

/**
 * The reader behind `read` finds the layout and the types, and DuckDB only cuts the cells. Its own guesses differ:
 * it would take 007 for a number, and NA for text.
 */
export async function scanCsv(session: Session, files: Files, options: ScanOptions): Promise<Relation> {
  requireReadOptions("scan", options);
  const groups = await groupByLayout(files.paths, options);
  const whole = await areSmall(files.paths);
  const sampled = whole
    ? files.paths
    : [...new Set([...files.paths.slice(0, SAMPLED_FILES), ...groups.map(({ paths }) => paths[0])])];
  const sample = async (types: ScanOptions["types"]): Promise<GroupData> => {
    const read = (source: Source): Promise<GroupData> => readCsvData(source, { ...options, types });
    const parts: GroupData[] = [];
    for (const path of sampled)
      parts.push(await (whole ? withSource("scan", path, {}, read) : withHead(path, read)));
    return concatData(parts);
  };
  const values = await sample(options.types);
  const usable = usableNames([...new Set(groups.flatMap(({ layout }) => layout.names))]);
  const nativeNames = new Map(
    [...new Set(groups.flatMap(({ layout }) => layout.names))].map((name, k) => [name, usable[k]]),
  );
  const partitions = partitioning(session, files, usable);
  // Beside DE and US, NA is Namibia. DuckDB has one list of nulls for all columns.
  const keepsNa = values.columns.map((column) => column.type === "string" && hasText(column, "NA"));
  const nulls = [
    "",
    ...(options.nulls ?? EVERYWHERE.filter((word) => word !== "NA" || !keepsNa.includes(true))),
  ];
  const textsOf = (alike: readonly Alike[]): string => {
    const selects = alike.map((each) => `SELECT * FROM ${readCsv(each, nativeNames, nulls, partitions.sql)}`);
    return `(${selects.join(" UNION ALL BY NAME ")})`;
  };
  const head = textsOf(
    sampled
      .map((path) => ({ ...groups.find(({ paths }) => paths.includes(path))!, paths: [path] }))
      .slice(0, whole ? undefined : 1),
  );
  const rows = whole
    ? values.length
    : (await withHead(sampled[0], (source) => readCsvData(source, options))).length;
  const fields: Field[] = [];
  for (const [k, name] of values.names.entries()) {
    const data = values.columns[k];
    const asked = typeof options.types === "object" ? Object.hasOwn(options.types, name) : !!options.types;
    const found = typeSchemaOf(data);
    // Rows beyond the sample may hold nulls and fractions.
    const type = whole
      ? found
      : { ...found, nullable: true, ...(found.type === "int" && !asked && { type: "float" as const }) };
    const nativeName = nativeNames.get(name) ?? name;
    const text =
      !options.nulls && !nulls.includes("NA") && !keepsNa[k]
        ? `nullif(${quoteName(nativeName)}, 'NA')`
        : quoteName(nativeName);
    fields.push({ name, nativeName, type, nativeType: "VARCHAR", value: text });
  }
  const typed = await typeFields(session, { head, rows, values, whole }, fields, options);
  return relationOf(textsOf(groups), [...typed, ...partitions.fields]);
}

function hasText(column: Data & { type: "string" }, text: string): boolean {
  const code = column.dictionary.strings().indexOf(text);
  return code >= 0 && column.values.some((value, i) => value === code && isValid(column.validity, i));
}

async function groupByLayout(paths: readonly string[], options: ScanOptions): Promise<Alike[]> {
  const groups = new Map<string, Alike>();
  for (const path of paths) {
    await withHead(path, async (source) => {
      const start = source.bytes(0, 3).toString("hex");
      const layout = /^(fffe|feff)/.test(start)
        ? undefined
        : findLayout(source, start === "efbbbf" ? 3 : 0, options);
      if (!layout || layout.spaced || layout.fenced || layout.headerRows.length > 1) {
        throw source.error(
          `${layout ? "has no plain header and delimiter" : "is UTF-16"}, so it cannot be scanned`,
          {
            hint: "Use (await read(path)).lazy().",
          },
        );
      }
      const above = layout.headerRows[0]
        ? layout.start - (layout.headerRows[0].end - layout.headerRows[0].start)
        : layout.start;
      const skip =
        source
          .bytes(0, above)
          .toString("latin1")
          .match(/\r\n?|\n/g)?.length ?? 0;
      const key = JSON.stringify([
        layout.names,
        layout.delimiter,
        layout.quote,
        layout.quoting === "all",
        skip,
      ]);
      if (!groups.has(key)) groups.set(key, { paths: [], layout, skip });
      groups.get(key)!.paths.push(path);
    });
  }
  return [...groups.values()];
}

function readCsv(
  { paths, layout, skip }: Alike,
  names: ReadonlyMap<string, string>,
  nulls: readonly string[],
  more: string,
): string {
  const quote = quoteText(layout.quote > 0 && layout.quote < 128 ? String.fromCharCode(layout.quote) : "");
  const columns = layout.names.map((name) => `${quoteText(names.get(name)!)}: 'VARCHAR'`);
  const settings = [
    `auto_detect = false, columns = {${columns.join(", ")}}, header = ${layout.headerRows.length > 0}, skip = ${skip}`,
    `delim = ${quoteText(String.fromCharCode(layout.delimiter))}, quote = ${quote}, escape = ${quote}`,
    `nullstr = [${nulls.map(quoteText).join(", ")}], allow_quoted_nulls = ${layout.quoting === "all"}`,
  ];
  return `read_csv(${listOfFiles(paths)}, ${settings.join(", ")}, ${more})`;
}

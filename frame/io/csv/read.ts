import { type Data, groupData, type GroupData } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import { requireColumn } from "../../types/lookup.js";
import type { ColumnSchema } from "../../types/schema.js";
import { withUtf8 } from "../scan/encoding.js";
import type { Source } from "../sources/source.js";
import { isValue, isYear } from "./find-header.js";
import type { Wish } from "./first-rows.js";
import { findLayout, type Layout } from "./layout.js";
import { type CsvReadOptions, requireReadOptions } from "./options.js";
import { scanColumns, type ScannedColumns } from "./scan-columns.js";
import { typeColumns } from "./type-columns.js";

export function readCsvData(
  source: Source,
  options: CsvReadOptions,
  wanted: readonly ColumnSchema[] = [],
): Promise<GroupData> {
  requireReadOptions(source.verb, options);
  const schema = new Map(wanted.map((column) => [column.name, column]));
  return withUtf8(source, options.encoding, async (text, start) => {
    const layout = findLayout(text, start, options);
    const wishes = wishesOf(source.verb, layout.names, options, schema);
    const scanned = await scanColumns(text, layout, wishes, options);
    const columns = await typeColumns(text, layout, scanned, wishes, options, schema);
    notifyOfLayout(text, layout, scanned, columns, options);
    // A delimiter at the end of each line makes a column with no name and no values.
    const isBlank = (c: number): boolean =>
      layout.unnamed[c] && scanned.rows > 0 && columns[c]!.nullCount === scanned.rows;
    const kept = options.columns
      ? [...new Set(options.columns)].map((name) =>
          requireColumn(source.verb, groupData(layout.names, [], 0), name),
        )
      : layout.names.map((_, c) => c).filter((c) => !isBlank(c));
    return groupData(
      kept.map((c) => layout.names[c]),
      kept.map((c) => columns[c]!),
      scanned.rows,
    );
  });
}

/** A schema only keeps text from being misread. Converting to it comes later, and lists every value that fails. */
function wishesOf(
  verb: string,
  names: readonly string[],
  options: CsvReadOptions,
  schema: ReadonlyMap<string, ColumnSchema>,
): Wish[] {
  const { types = {}, columns } = options;
  const header = groupData(names, [], 0);
  const wishes = names.map((name): Wish => {
    const type = schema.get(name)?.type;
    return typeof types === "string"
      ? types
      : type === "string"
        ? "string"
        : type === "timestamp"
          ? "any date"
          : "any";
  });
  if (typeof types === "object")
    for (const [name, type] of Object.entries(types)) wishes[requireColumn(verb, header, name)] = type;
  const chosen = columns && new Set(columns.map((name) => requireColumn(verb, header, name)));
  return wishes.map((wish, c) => (chosen && !chosen.has(c) ? "skip" : wish));
}

function notifyOfLayout(
  { task, label }: Source,
  { titles, names, unnamed }: Layout,
  { emptyRows }: ScannedColumns,
  columns: readonly (Data | undefined)[],
  options: CsvReadOptions,
): void {
  if (titles.length > 0) {
    const lines =
      titles.length === 1 ? showValue(titles[0]) : `${titles.length} lines, from ${showValue(titles[0])} on,`;
    task.notify(`took ${lines} for a title above the header of ${label}. Change that with the option skip.`);
  }
  if (emptyRows > 0 && options.keepEmptyRows === undefined) {
    const rows = emptyRows === 1 ? "1 row" : `${emptyRows} rows`;
    task.notify(
      `left out ${rows} of ${label} with only empty cells. Keep such rows with { keepEmptyRows: true }.`,
    );
  }
  const valued = names.filter(
    (_, c) => !unnamed[c] && /int|float|date|timestamp/.test(columns[c]?.type ?? ""),
  );
  if (options.header === undefined && valued.length > 0 && valued.every(isValue) && !valued.every(isYear)) {
    task.notify(`the header of ${label} looks like data. If the file has none, pass { header: false }.`);
  }
}

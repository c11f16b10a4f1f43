import { type Data, groupData, type GroupData } from "../../core/data.js";
import { showValue } from "../../core/error.js";
import { exactIndex, requireColumn } from "../../core/lookup.js";
import type { ColumnSchema } from "../../core/schema.js";
import { withUtf8 } from "../scan/encoding.js";
import type { Source } from "../sources/source.js";
import { firstTexts } from "../values/entries.js";
import { nullTest } from "../values/nulls.js";
import type { ValueContext } from "../values/options.js";
import { inferColumn, mayBeTyped, parseColumn } from "../values/parse.js";
import { isValue } from "./find-header.js";
import { findLayout, type Layout } from "./layout.js";
import { type CsvReadOptions, requireReadOptions } from "./options.js";
import { scanColumns, type ScannedColumns, type Wish } from "./scan-columns.js";
import { finishText, type TextColumn, withoutGuards } from "./text-column.js";

export function readCsvData(
  source: Source,
  options: CsvReadOptions,
  wanted?: readonly ColumnSchema[],
): Promise<GroupData> {
  requireReadOptions(source.verb, options);
  return withUtf8(source, options.encoding, async (text, start) => {
    const layout = findLayout(text, start, options);
    const wishes = wishesOf(source.verb, layout.names, options, wanted);
    const scanned = await scanColumns(text, layout, wishes, options);
    const columns = await typeColumns(text, layout, scanned, wishes, options);
    notifyOfLayout(text, layout, scanned, columns, options);
    // A delimiter at the end of each line makes a column with no name and no values.
    const isBlank = (c: number): boolean =>
      layout.unnamed[c] && scanned.rows > 0 && columns[c]!.nullCount === scanned.rows;
    const kept = options.columns
      ? [...new Set(options.columns)].map((name) => exactIndex(layout.names, name))
      : layout.names.map((_, c) => c).filter((c) => !isBlank(c));
    return groupData(
      kept.map((c) => layout.names[c]),
      kept.map((c) => columns[c]!),
      scanned.rows,
    );
  });
}

function wishesOf(
  verb: string,
  names: readonly string[],
  options: CsvReadOptions,
  wanted: readonly ColumnSchema[] = [],
): Wish[] {
  const { types = {}, columns } = options;
  const header = groupData(names, [], 0);
  const wishes: Wish[] = names.map(() => (typeof types === "string" ? types : "any"));
  for (const { name, type } of wanted) {
    const c = exactIndex(names, name);
    if (c >= 0 && type !== "object")
      wishes[c] = type === "group" || type === "frame" || type === "list" ? "json" : type;
  }
  if (typeof types === "object")
    for (const [name, type] of Object.entries(types)) wishes[requireColumn(verb, header, name)] = type;
  const chosen = columns && new Set(columns.map((name) => requireColumn(verb, header, name)));
  return wishes.map((wish, c) => (chosen && !chosen.has(c) ? "skip" : wish));
}

async function typeColumns(
  source: Source,
  layout: Layout,
  { columns, decimalNearby }: ScannedColumns,
  wishes: readonly Wish[],
  options: CsvReadOptions,
): Promise<(Data | undefined)[]> {
  const { decimal, dateOrder, nulls } = options;
  const shared = {
    decimal,
    dateOrder,
    nulls,
    decimalNearby,
    delimiter: String.fromCharCode(layout.delimiter),
  };
  const quotesMeanText =
    layout.quoting === "needed" &&
    !columns.some((column) => column && "data" in column && quotesPlainWords(column));
  const typed: (Data | undefined)[] = [];
  for (const [c, column] of columns.entries()) {
    await source.task.step(layout.end, layout.end);
    if (!column || !("data" in column)) {
      typed.push(column);
      continue;
    }
    const context: ValueContext = {
      ...shared,
      name: layout.names[c],
      notify: (message) => source.task.notify(message),
    };
    const wish = wishes[c] as Exclude<Wish, "skip">;
    let data: Data = column.data;
    if (wish !== "any") data = parseColumn(source.verb, column.data, wish, context);
    else if (!(quotesMeanText && column.quotedOnPurpose)) data = inferColumn(column.data, context);
    if (data === column.data) {
      data = finishText(column, layout, context, wish === "string");
      if (options.escapeFormulas !== false) data = withoutGuards(data);
    }
    typed.push(data);
  }
  return typed;
}

/** A file that quotes ordinary words for no reason means nothing by the quotes around `"12"` either. */
function quotesPlainWords({ data, quotedOnPurpose }: TextColumn): boolean {
  return quotedOnPurpose && !mayBeTyped(data, {}) && firstTexts(data, 1, nullTest({})).length > 0;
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
  if (
    options.header === undefined &&
    valued.length > 0 &&
    valued.every(isValue) &&
    !valued.every((name) => /^(19|20)\d\d$/.test(name))
  ) {
    task.notify(`the header of ${label} looks like data. If the file has none, pass { header: false }.`);
  }
}

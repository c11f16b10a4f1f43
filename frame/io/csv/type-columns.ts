import type { Data } from "../../storage/data.js";
import type { ColumnSchema } from "../../types/schema.js";
import type { Source } from "../sources/source.js";
import { firstTexts } from "../../engine/text/entries.js";
import { nullTest } from "../../engine/text/nulls.js";
import type { ValueContext } from "../../engine/text/options.js";
import { inferColumn, mayBeTyped, parseColumn } from "../../engine/text/parse.js";
import type { Wish } from "./first-rows.js";
import type { Layout } from "./layout.js";
import type { CsvReadOptions } from "./options.js";
import type { ScannedColumns } from "./scan-columns.js";
import { finishText, type TextColumn, withoutGuards } from "./text-column.js";

/** Gives each column that was scanned as text the type that is wished for, or that all its values have. */
export async function typeColumns(
  source: Source,
  layout: Layout,
  { columns, decimalNearby }: ScannedColumns,
  wishes: readonly Wish[],
  options: CsvReadOptions,
  schema: ReadonlyMap<string, ColumnSchema>,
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
  const typeColumn = (column: TextColumn, name: string, wish: Exclude<Wish, "skip">): Data => {
    const wanted = schema.get(name);
    const notices: string[] = [];
    const context: ValueContext = { ...shared, name, wanted, notify: (message) => notices.push(message) };
    let data: Data = column.data;
    if (wish !== "any" && wish !== "any date") data = parseColumn(source.verb, column.data, wish, context);
    else if (!(quotesMeanText && column.quotedOnPurpose)) data = inferColumn(column.data, context);
    if (wish === "any date" && data.type !== "date" && data.type !== "timestamp") data = column.data;
    if (data === column.data) {
      // What stays text under a schema is converted or refused later, and a column outside it is mostly dropped.
      if (wanted) notices.length = 0;
      data = finishText(column, layout, context, wish === "string" && !wanted?.nullable);
      if (options.escapeFormulas !== false) data = withoutGuards(data);
    }
    if (wanted || schema.size === 0 || data.type !== "string")
      notices.forEach((notice) => source.task.notify(notice));
    return data;
  };
  const typed: (Data | undefined)[] = [];
  for (const [c, column] of columns.entries()) {
    await source.task.step(layout.end, layout.end);
    typed.push(
      column && "data" in column
        ? typeColumn(column, layout.names[c], wishes[c] as Exclude<Wish, "skip">)
        : column,
    );
  }
  return typed;
}

/** A file that quotes ordinary words for no reason means nothing by the quotes around `"12"` either. */
function quotesPlainWords({ data, quotedOnPurpose }: TextColumn): boolean {
  return quotedOnPurpose && !mayBeTyped(data, {}) && firstTexts(data, 1, nullTest({})).length > 0;
}

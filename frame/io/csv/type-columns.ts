import { showValue } from "../../messages/error.js";
import type { Data, StringData } from "../../storage/data.js";
import type { ColumnSchema } from "../../types/schema.js";
import type { Source } from "../sources/source.js";
import { withPattern } from "../../engine/text/dates.js";
import { firstTexts } from "../../engine/text/entries.js";
import { nullTest } from "../../engine/text/nulls.js";
import { columnLabel, type ValueContext, valueOptionsIn } from "../../engine/text/options.js";
import { inferColumn, parseColumn } from "../../engine/parsing/parse.js";
import type { Wish } from "./first-rows.js";
import type { Layout } from "./layout.js";
import type { CsvReadOptions } from "./options.js";
import { bareKinds, kindOf, markBesideQuotedText, sampleOf } from "./own-marks.js";
import type { ScannedColumns } from "./scan-columns.js";
import { finishText, quotedAsText, type TextColumn, withoutGuards } from "./text-column.js";
import { hasCells } from "../../types/column-type.js";

/** Gives each column that was scanned as text the type that is wished for, or that all its values have. */
export async function typeColumns(
  source: Source,
  layout: Layout,
  { columns, nearbyMark }: ScannedColumns,
  wishes: readonly Wish[],
  options: CsvReadOptions,
  schema: ReadonlyMap<string, ColumnSchema>,
): Promise<(Data | undefined)[]> {
  const shared = {
    ...valueOptionsIn(options),
    doubtsPoint: layout.delimiter === 59,
    delimiter: String.fromCharCode(layout.delimiter),
  };
  const isText = quotedAsText(layout, columns);
  const quoted = columns.filter(
    (column): column is TextColumn => !!column && "data" in column && isText(column),
  );
  const bare = bareKinds(quoted.length > 0 ? columns : []);
  const typeColumn = (column: TextColumn, name: string, wish: Exclude<Wish, "skip">): Data => {
    const wanted = schema.get(name);
    const notices: string[] = [];
    const context: ValueContext = {
      ...shared,
      name,
      wanted,
      nearbyMark: nearbyMark ?? markBesideQuotedText(column, quoted, layout.delimiter),
      notify: (message) => notices.push(message),
    };
    let data: Data = column.data;
    if (wish !== "any" && wish !== "any date") data = parseColumn(source.verb, column.data, wish, context);
    else if (isText(column) && withPattern(column.data, context).pattern === undefined)
      notifyOfQuotes(column.data, context, bare);
    else data = inferColumn(source.verb, column.data, context);
    if (wish === "any date" && !hasCells(data, "Date")) data = column.data;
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

/** typeframe quotes text that would else be parsed, but some programs quote numbers and mean nothing by it. */
function notifyOfQuotes(data: StringData, context: ValueContext, bare: ReadonlySet<string>): void {
  const sample = sampleOf(data, context);
  const { type } = sample;
  if (type === "string" || bare.has(kindOf(sample))) return;
  const example = showValue(firstTexts(data, 1, nullTest(context))[0]);
  context.notify?.(
    `${columnLabel(context)} stays text: its cells, such as ${example}, are all in quotes. To read it as ${type}, use the option types, or parse(...).`,
  );
}

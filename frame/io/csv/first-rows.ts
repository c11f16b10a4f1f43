import type { StringData } from "../../storage/data.js";
import { slice } from "../../storage/take.js";
import { Kind } from "../../engine/scan/piece.js";
import { splitDate } from "../../engine/text/date-text.js";
import { readDates, withPattern } from "../../engine/text/dates.js";
import { firstTexts } from "../../engine/text/entries.js";
import { nullTest } from "../../engine/text/nulls.js";
import { looksLikeNumber } from "../../engine/text/number-text.js";
import { mayNameCodes } from "../../engine/text/codes.js";
import type { Decimal, ShownMark, TextType } from "../../engine/text/options.js";
import { inferColumn } from "../../engine/parsing/parse.js";
import type { Layout } from "./layout.js";
import type { CsvReadOptions } from "./options.js";
import type { TextColumn } from "./text-column.js";
import type { Spelling } from "../../engine/csv/typed-cell.js";

/** What the user wants of a column: a type, the best type, dates if it plainly has them, or to leave it out. */
export type Wish = TextType | "any" | "any date" | "skip";

const KINDS: Readonly<Record<string, Kind>> = {
  int: Kind.Int,
  float: Kind.Int,
  bigint: Kind.BigInt,
  date: Kind.Date,
  timestamp: Kind.Timestamp,
};

/** What the rest of a column is best scanned as, going by its first rows. */
export function hopedKind(
  column: TextColumn,
  layout: Layout,
  c: number,
  wish: Wish,
  mark: ShownMark | undefined,
  options: CsvReadOptions,
): Kind {
  const kind = plainKind(column, layout, c, wish, mark, options);
  // The scanner knows neither zones nor patterns, and would take 20240115 for a number.
  const mayBeDates = wish === "any" || wish === "any date";
  if (mayBeDates && withPattern(column.data, options).pattern !== undefined) return Kind.Text;
  const isDates = kind === Kind.Date || kind === Kind.Timestamp;
  return isDates && (options.zone ?? options.dateFormat) !== undefined ? Kind.Text : kind;
}

function plainKind(
  column: TextColumn,
  layout: Layout,
  c: number,
  wish: Wish,
  mark: ShownMark | undefined,
  options: CsvReadOptions,
): Kind {
  if (options.nulls?.some((word) => looksLikeNumber(word) || splitDate(word))) return Kind.Text;
  if (wish !== "any" && wish !== "any date")
    return wish === "float" ? Kind.Float : (KINDS[wish] ?? Kind.Text);
  if ((column.quotedOnPurpose && layout.quoting === "needed") || mayNameCodes(layout.names[c]))
    return Kind.Text;
  const kindOf = (data: StringData): Kind | undefined => {
    let guessed = false;
    const { type } = inferColumn("read", data, {
      ...options,
      dateFormat: undefined,
      name: layout.names[c],
      delimiter: String.fromCharCode(layout.delimiter),
      nearbyMark: mark ?? { decimal: ".", sure: false },
      notify: () => (guessed = true),
    });
    return guessed ? undefined : KINDS[type];
  };
  const kind =
    kindOf(slice(column.data, 0, Math.min(column.data.length, 32))) ?? kindOf(column.data) ?? Kind.Text;
  return wish === "any" || kind === Kind.Date || kind === Kind.Timestamp ? kind : Kind.Text;
}

/** `settled` says that the column's own values show its decimal mark. */
export function spellingOf(
  column: TextColumn | undefined,
  kind: Kind,
  decimal: Decimal,
  settled: boolean,
  options: CsvReadOptions,
): Spelling {
  const varied = column !== undefined && column.data.dictionary.size > column.data.length * 0.9;
  if (!varied || (kind !== Kind.Date && kind !== Kind.Timestamp))
    return { decimal, any: varied && settled, order: undefined };
  const texts = firstTexts(column.data, Infinity, nullTest(options));
  const orders = options.dateOrder
    ? []
    : (["dmy", "mdy"] as const).filter((dateOrder) => readDates(texts, { dateOrder }).entries);
  const order = orders.length === 1 ? orders[0] : options.dateOrder;
  return { decimal, any: kind === Kind.Timestamp, order };
}

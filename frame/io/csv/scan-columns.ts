import type { Data, StringData } from "../../core/data.js";
import { Kind } from "../scan/piece.js";
import { FIRST_RANGE, type Scanned, scanFile } from "../scan/scan-file.js";
import type { Source } from "../sources/source.js";
import { splitDate } from "../values/date-text.js";
import { firstTexts } from "../values/entries.js";
import { nullTest } from "../values/nulls.js";
import { decimalEvidence, looksLikeNumber } from "../values/number-text.js";
import { isPostalName } from "../values/numbers.js";
import type { Decimal, TextType } from "../values/options.js";
import { inferColumn, mayBeTyped } from "../values/parse.js";
import { rowStart } from "./cell-cutter.js";
import type { Layout } from "./layout.js";
import type { CsvReadOptions } from "./options.js";
import { type TextColumn, textColumn } from "./text-column.js";

/** What the user wants of a column: a type, the best type, dates if it plainly has them, or to leave it out. */
export type Wish = TextType | "any" | "any date" | "skip";

export interface ScannedColumns {
  /** A column that was plain numbers or dates all through is finished. A skipped one is `undefined`. */
  readonly columns: readonly (Data | TextColumn | undefined)[];
  readonly rows: number;
  readonly emptyRows: number;
  readonly decimalNearby: Decimal | undefined;
}

/**
 * Scans the first rows as text, to see which columns can go straight into numbers or dates. A column for which that
 * fails further down is scanned again as text, so the first rows decide the speed and never the result.
 */
export async function scanColumns(
  source: Source,
  layout: Layout,
  wishes: readonly Wish[],
  options: CsvReadOptions,
): Promise<ScannedColumns> {
  const { delimiter, quote, trim, start, end } = layout;
  const { nulls, padRows = false, keepEmptyRows = false } = options;
  let decimals: Decimal[] = wishes.map(() => ".");
  const scan = (kinds: readonly Kind[], brief: boolean): Promise<Scanned> => {
    const marks = decimals.map((decimal) => decimal.charCodeAt(0));
    const plan = {
      format: "csv",
      delimiter,
      quote,
      trim,
      kinds,
      marks,
      nulls,
      padRows,
      keepEmptyRows,
    } as const;
    return scanFile(source, {
      plan,
      start,
      end,
      recordStart: rowStart,
      brief,
      enough: ({ rows }) => brief && rows > 0,
    });
  };
  const asText = wishes.map((wish) => (wish === "skip" ? Kind.Mixed : Kind.Text));
  const head = await scan(asText, true);
  const sample = columnsOf(head) as (TextColumn | undefined)[];
  const own = sample.map((column) => options.decimal ?? evidenceOf(column, options));
  if (head.position === end || source.task.silent)
    return { ...head, columns: sample, decimalNearby: agreed(own) };

  decimals = own.map((decimal) => decimal ?? agreed(own) ?? ".");
  const hoped = sample.map((column, c) =>
    column ? plainKind(column, layout, c, wishes[c], options) : Kind.Mixed,
  );
  const tried = end - start > 4 * FIRST_RANGE ? (await scan(hoped, true)).columns : undefined;
  const kinds = hoped.map((kind, c) => (tried && tried[c].kind !== Kind.Mixed ? kind : asText[c]));
  const whole = await scan(kinds, false);
  const columns = columnsOf(whole);
  const evidence = (): (Decimal | undefined)[] =>
    columns.map((column, c) => own[c] ?? evidenceOf(column, options));
  const nearby = agreed(evidence()) ?? (delimiter === 59 ? undefined : ".");
  const again = whole.columns.map(({ kind }, c) => {
    const unsure = kind === Kind.Float && own[c] === undefined && decimals[c] !== nearby;
    const unwanted =
      (kind === Kind.Float && wishes[c] === "int") || (kind === Kind.Timestamp && wishes[c] === "date");
    return wishes[c] !== "skip" && (kind === Kind.Mixed || unsure || unwanted) ? Kind.Text : Kind.Mixed;
  });
  if (again.includes(Kind.Text))
    columnsOf(await scan(again, false)).forEach((column, c) => (columns[c] = column ?? columns[c]));
  return { ...whole, columns, decimalNearby: agreed(evidence()) };
}

function columnsOf({ columns, rows }: Scanned): (Data | TextColumn | undefined)[] {
  return columns.map((column) => {
    if (column.kind === Kind.Mixed) return undefined;
    const data = column.toData(rows);
    return column.kind === Kind.Text ? textColumn(data as StringData, column.quoted) : data;
  });
}

function plainKind(column: TextColumn, layout: Layout, c: number, wish: Wish, options: CsvReadOptions): Kind {
  if (options.nulls?.some((word) => looksLikeNumber(word) || splitDate(word))) return Kind.Text;
  if (
    wish === "any" &&
    ((column.quotedOnPurpose && layout.quoting === "needed") || isPostalName(layout.names[c]))
  )
    return Kind.Text;
  const guessed = wish === "any" || wish === "any date";
  const type = guessed ? inferColumn(column.data, { ...options, decimalNearby: "." }).type : wish;
  if ((type === "int" || type === "float") && wish !== "any date")
    return wish === "float" ? Kind.Float : Kind.Int;
  if (type === "bigint" && wish !== "any date") return Kind.BigInt;
  return type === "date" ? Kind.Date : type === "timestamp" ? Kind.Timestamp : Kind.Text;
}

function evidenceOf(column: Data | TextColumn | undefined, options: CsvReadOptions): Decimal | undefined {
  if (!column || !("data" in column) || !mayBeTyped(column.data, options)) return undefined;
  const texts = firstTexts(column.data, 1000, nullTest(options));
  const { decimal } = decimalEvidence(texts);
  return decimal && texts.every(looksLikeNumber) ? decimal : undefined;
}

function agreed(decimals: readonly (Decimal | undefined)[]): Decimal | undefined {
  const found = new Set(decimals.filter(Boolean));
  return found.size === 1 ? [...found][0] : undefined;
}

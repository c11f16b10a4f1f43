import type { Data, StringData } from "../../storage/data.js";
import { Kind } from "../../engine/scan/piece.js";
import { FIRST_RANGE, type Scanned, scanFile } from "../scan/scan-file.js";
import type { Source } from "../sources/source.js";
import { agreedMark, markShownBy } from "../../engine/text/decimal-mark.js";
import type { ShownMark } from "../../engine/text/options.js";
import { rowStart } from "../../engine/csv/cell-cutter.js";
import { hopedKind, spellingOf, type Wish } from "./first-rows.js";
import type { Layout } from "./layout.js";
import { addOddRows, noOddRows, type OddRows } from "../../engine/csv/odd-rows.js";
import type { CsvReadOptions } from "./options.js";
import { quotedAsText, type TextColumn, textColumn } from "./text-column.js";
import type { Spelling } from "../../engine/csv/typed-cell.js";

export interface ScannedColumns {
  /** A column that was plain numbers or dates all through is finished. A skipped one is `undefined`. */
  readonly columns: readonly (Data | TextColumn | undefined)[];
  readonly rows: number;
  readonly oddRows: OddRows;
  readonly nearbyMark: ShownMark | undefined;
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
  const { delimiter, quote, escape, spaced, comment, trim, start, end } = layout;
  const { nulls, padRows = true, keepEmptyRows = false } = options;
  let spellings = wishes.map((): Spelling => ({ decimal: ".", any: false, order: undefined }));
  const scan = async (kinds: readonly Kind[], brief: boolean): Promise<Scanned & { oddRows: OddRows }> => {
    const oddRows = noOddRows();
    const plan = {
      format: "csv",
      delimiter,
      quote,
      escape,
      spaced,
      comment,
      trim,
      kinds,
      spellings,
      nulls,
      padRows,
      keepEmptyRows,
    } as const;
    const scanned = await scanFile(source, {
      plan,
      start,
      end,
      recordStart: rowStart,
      brief,
      enough: ({ rows }) => brief && rows > 0,
      collected: (batch, at) => addOddRows(oddRows, batch.oddRows!, at),
    });
    return { ...scanned, oddRows };
  };
  const marksOf = (columns: ScannedColumns["columns"]): (ShownMark | undefined)[] => {
    const isText = quotedAsText(layout, columns);
    return columns.map((column, c) => {
      if (options.decimal) return { decimal: options.decimal, sure: true };
      if (!column || !("data" in column) || isText(column)) return undefined;
      return markShownBy(column.data, {
        nulls: options.nulls,
        name: layout.names[c],
        delimiter: String.fromCharCode(delimiter),
      });
    });
  };
  // Columns that are left out still show the decimal mark.
  const head = await scan(
    wishes.map(() => Kind.Text),
    true,
  );
  const first = columnsOf(head) as TextColumn[];
  const own = marksOf(first);
  const usual = agreedMark(own);
  const sample = first.map((column, c) => (wishes[c] === "skip" ? undefined : column));
  if (head.position === end || source.task.silent) return { ...head, columns: sample, nearbyMark: usual };

  const hoped = sample.map((column, c) =>
    column ? hopedKind(column, layout, c, wishes[c], usual ?? own[c], options) : Kind.Mixed,
  );
  spellings = sample.map((column, c) =>
    spellingOf(column, hoped[c], (own[c] ?? usual)?.decimal ?? ".", own[c] !== undefined, options),
  );
  const tried = end - start > 4 * FIRST_RANGE ? (await scan(hoped, true)).columns : undefined;
  const whole = await scan(
    hoped.map((kind, c) => (sample[c] && (!tried || tried[c].kind === Kind.Mixed) ? Kind.Text : kind)),
    false,
  );
  const columns = columnsOf(whole);
  for (;;) {
    const nearbyMark = agreedMark(marksOf(columns).map((mark, c) => mark ?? own[c]));
    const found = nearbyMark?.decimal;
    // Without a mark that the file confirms, a column such as 1.234 needs the closer look that text gets.
    const confirmed =
      found === "," && delimiter === 44 ? undefined : (found ?? (delimiter === 59 ? undefined : "."));
    const again = whole.columns.map(({ kind }, c) => {
      if (wishes[c] === "skip" || "data" in (columns[c] ?? {})) return Kind.Mixed;
      const unsure = own[c]
        ? !own[c].sure && found !== undefined && found !== own[c].decimal
        : kind === Kind.Float && spellings[c].decimal !== confirmed;
      const unwanted =
        (kind === Kind.Float && wishes[c] === "int") || (kind === Kind.Timestamp && wishes[c] === "date");
      return kind === Kind.Mixed || unsure || unwanted ? Kind.Text : Kind.Mixed;
    });
    if (!again.includes(Kind.Text)) return { ...whole, columns, nearbyMark };
    columnsOf(await scan(again, false)).forEach((column, c) => (columns[c] = column ?? columns[c]));
  }
}

function columnsOf({ columns, rows }: Scanned): (Data | TextColumn | undefined)[] {
  return columns.map((column) => {
    if (column.kind === Kind.Mixed) return undefined;
    const data = column.toData(rows);
    return column.kind === Kind.Text ? textColumn(data as StringData, column.quoted) : data;
  });
}

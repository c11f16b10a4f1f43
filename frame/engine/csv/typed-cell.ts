import { isInt } from "../values/from-values.js";
import type { ColumnBuffer } from "../scan/column-buffer.js";
import { NumberScanner } from "../scan/decimal.js";
import { isoInstant } from "../text/iso-date.js";
import { Kind } from "../scan/piece.js";
import { instantOf, splitDate } from "../text/date-text.js";
import { NOT_A_NUMBER } from "../text/nulls.js";
import { plainNumber } from "../text/number-text.js";
import type { DateOrder, Decimal } from "../text/options.js";

/** How one column writes its values, as far as the first rows have shown. */
export interface Spelling {
  readonly decimal: Decimal;
  /**
   * Whether to take thousands marks and any form of date too. Cell by cell that is slower than parsing each distinct
   * text once, so it is for columns whose values hardly repeat, which as text would take far more memory.
   */
  readonly any: boolean;
  readonly order: DateOrder | undefined;
}

const numbers = new NumberScanner();

/**
 * Puts a cell in a column of numbers or dates, just as the parser of text columns would read it. A cell that it is not
 * sure of makes the column `Mixed`, to be read again as text and judged as a whole.
 */
export function setTypedCell(
  column: ColumnBuffer,
  row: number,
  bytes: Buffer,
  start: number,
  end: number,
  spelling: Spelling,
  isNull: (text: string) => boolean,
): void {
  if (start === end) return column.setNull(row);
  const { kind } = column;
  if (kind === Kind.Date || kind === Kind.Timestamp) {
    if (setIsoCell(column, row, bytes, start, end)) return;
  } else if (numbers.scan(bytes, start, spelling.decimal === "." ? 46 : 44) === end) {
    if (kind !== Kind.BigInt && setNumber(column, row, numbers.result[0], numbers.whole)) return;
    if (kind === Kind.BigInt && numbers.whole && Math.abs(numbers.result[0]) < 2 ** 63) {
      return void (column.bigints[row] = BigInt(bytes.toString("latin1", start, end)));
    }
  }
  const text = bytes.toString("utf8", start, end).trim();
  if (isNull(text)) column.setNull(row);
  else if (kind <= Kind.Float && NOT_A_NUMBER.test(text)) column.setFloat(row, NaN);
  else if (kind === Kind.BigInt || !spelling.any || !setAnySpelling(column, row, text, spelling))
    column.kind = Kind.Mixed;
}

/** The commonest case of `setTypedCell`. The row loop calls it first, so that V8 inlines it and not the code for numbers. */
export function setIsoCell(
  column: ColumnBuffer,
  row: number,
  bytes: Buffer,
  start: number,
  end: number,
): boolean {
  return setInstant(column, row, isoInstant(bytes, start, end), end - start > 10);
}

function setAnySpelling(
  column: ColumnBuffer,
  row: number,
  text: string,
  { decimal, order }: Spelling,
): boolean {
  if (column.kind <= Kind.Float) {
    const plain = plainNumber(text, decimal);
    return (
      plain !== undefined &&
      /^-?(?!0\d)[\d.]/.test(plain) &&
      setNumber(column, row, Number(plain), !/[.e]/i.test(plain))
    );
  }
  const date = splitDate(text);
  const known = date?.order ?? order;
  if (!date || !known || date.shortYear) return false;
  return setInstant(column, row, instantOf(date, known), date.time !== undefined);
}

function setNumber(column: ColumnBuffer, row: number, value: number, whole: boolean): boolean {
  if (whole && isInt(value)) column.setInt(row, value);
  else if (whole ? Number.isSafeInteger(value) : Number.isFinite(value)) column.setFloat(row, value);
  else return false;
  return true;
}

function setInstant(column: ColumnBuffer, row: number, instant: number, timed: boolean): boolean {
  if (Number.isNaN(instant)) return false;
  column.floats[row] = instant;
  if (timed) column.kind = Kind.Timestamp;
  return true;
}

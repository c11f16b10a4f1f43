import { isInt } from "../../core/from-values.js";
import type { ColumnBuffer } from "../scan/column-buffer.js";
import { NumberScanner } from "../scan/decimal.js";
import { isoInstant } from "../scan/iso-date.js";
import { Kind } from "../scan/piece.js";
import { NOT_A_NUMBER } from "../values/nulls.js";

const numbers = new NumberScanner();

/**
 * Puts a cell in a column of numbers or dates. It takes only the plain spellings, and reads them just as the parser of
 * text columns would. Any other makes the column `Mixed`, to be read again as text and judged as a whole.
 */
export function setTypedCell(
  column: ColumnBuffer,
  row: number,
  bytes: Buffer,
  start: number,
  end: number,
  mark: number,
  isNull: (text: string) => boolean,
): void {
  if (start === end) return column.setNull(row);
  const isNumber = column.kind <= Kind.Float;
  if (isNumber && numbers.scan(bytes, start, mark) === end) {
    const value = numbers.result[0];
    if (numbers.whole && isInt(value)) return column.setInt(row, value);
    if (numbers.whole ? Number.isSafeInteger(value) : Number.isFinite(value))
      return column.setFloat(row, value);
  } else if (column.kind === Kind.BigInt) {
    if (numbers.scan(bytes, start, mark) === end && numbers.whole && Math.abs(numbers.result[0]) < 2 ** 63) {
      return void (column.bigints[row] = BigInt(bytes.toString("latin1", start, end)));
    }
  } else if (!isNumber) {
    const instant = (column.floats[row] = isoInstant(bytes, start, end));
    if (!Number.isNaN(instant)) return void (column.kind = end - start > 10 ? Kind.Timestamp : column.kind);
  }
  const text = bytes.toString("utf8", start, end).trim();
  if (isNull(text)) column.setNull(row);
  else if (isNumber && NOT_A_NUMBER.test(text)) column.setFloat(row, NaN);
  else column.kind = Kind.Mixed;
}

import { splitDate } from "../../engine/text/date-text.js";
import { nullTest } from "../../engine/text/nulls.js";
import { looksLikeNumber, withoutUnit } from "../../engine/text/number-text.js";

/** The cells of one of the first rows of a CSV file or a sheet, as text. An empty cell is null. */
export type Cells = readonly (string | null)[];

const isNull = nullTest({});
/** Values that have no digits: booleans, mail addresses and URLs. */
const WORDY_VALUE = /^(true|false|\S+@\S+\.\w+|https?:\/\/\S+)$/i;

/** Whether a cell is a number, an amount or a date, which a name seldom is. */
export function isValue(cell: string | null | undefined): boolean {
  return cell != null && /\d/.test(cell) && (looksLikeNumber(withoutUnit(cell)) || isDate(cell));
}

export function isYear(cell: string): boolean {
  return /^(1[7-9]|2[01])\d\d$/.test(cell);
}

function isDate(cell: string): boolean {
  return splitDate(cell) !== undefined;
}

function columnOf(rows: readonly Cells[], c: number): string[] {
  return rows.flatMap((row) => (row[c] == null || isNull(row[c]) ? [] : [row[c]]));
}

export function holdsValues(rows: readonly Cells[], c: number): boolean {
  const cells = columnOf(rows, c);
  return cells.length > 0 && cells.every(isValue);
}

/** Whether the values in a row are a series of years or dates over columns of something else, as in `,2021,2022`. */
export function namesPeriods(row: Cells, below: readonly Cells[]): boolean {
  const places = row.flatMap((cell, c) => (isValue(cell) ? [c] : []));
  const values = places.map((c) => row[c]!);
  const isSeries = (test: (cell: string) => boolean): boolean =>
    values.every(test) && !places.every((c) => columnOf(below, c).every(test));
  const areClose = values.every((year, k) => k === 0 || Math.abs(+year - +values[k - 1]) <= 25);
  return new Set(values).size > 1 && ((areClose && isSeries(isYear)) || isSeries(isDate));
}

/** Whether a row could be a header: it has no values, or they name periods. */
export function holdsNames(row: Cells, below: readonly Cells[]): boolean {
  return !row.some(isValue) || namesPeriods(row, below);
}

/** Whether a row shows itself to be a header, by a name over a column of values. */
export function namesValues(row: Cells, below: readonly Cells[]): boolean {
  return (
    holdsNames(row, below) && row.some((cell, c) => cell !== null && !isNull(cell) && holdsValues(below, c))
  );
}

/** Whether a row is the header of a cross table: an empty cell over a column of labels, then a year or rising numbers. */
export function headsCrossTable(row: Cells, below: readonly Cells[]): boolean {
  const [corner, ...steps] = row;
  if (corner !== null || below.length === 0 || below.some((cells) => cells[0] == null)) return false;
  const rises = steps.every((cell, k) => isValue(cell) && (k === 0 || +cell! > +steps[k - 1]!));
  return rises && (steps.length > 1 || (isYear(steps[0] ?? "") && !columnOf(below, 1).every(isYear)));
}

/** Whether the row that was taken as the header has a value wherever the rows below it have values. */
export function looksLikeData(header: Cells, below: readonly Cells[]): boolean {
  if (below.length === 0) {
    const values = header.filter((cell) => isValue(cell) || WORDY_VALUE.test(cell ?? "")) as string[];
    return values.length === 1 || !values.every(isYear);
  }
  const places = header.flatMap((cell, c) => (cell !== null && holdsValues(below, c) ? [c] : []));
  if (places.length === 0 || !places.every((c) => isValue(header[c]))) return false;
  if (places.every((c) => isYear(header[c]!))) return places.every((c) => columnOf(below, c).every(isYear));
  return !namesPeriods(header, below);
}

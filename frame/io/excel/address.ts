export const SHEET_ROWS: number = 2 ** 20;
export const SHEET_COLUMNS: number = 2 ** 14;

/** A rectangle of cells, with both ends included. Rows and columns count from 0. */
export interface CellRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export function holdsCell({ top, left, bottom, right }: CellRange, row: number, column: number): boolean {
  return top <= row && row <= bottom && left <= column && column <= right;
}

export function columnLetters(column: number): string {
  return (
    (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26))
  );
}

export function cellName(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** The column of a name such as `AB12`. */
export function columnOfName(name: string): number {
  let column = 0;
  for (let k = 0; name.charCodeAt(k) >= 65; k++) column = column * 26 + (name.charCodeAt(k) & 31);
  return column - 1;
}

export function parseRange(text: string): CellRange | undefined {
  const match = /^([A-Z]{1,3})([1-9]\d*)(?::([A-Z]{1,3})([1-9]\d*))?$/i.exec(text.replaceAll("$", ""));
  if (!match) return undefined;
  const [, left, top, right = left, bottom = top] = match;
  const range = { top: +top - 1, left: columnOfName(left), bottom: +bottom - 1, right: columnOfName(right) };
  return range.top <= range.bottom && range.left <= range.right ? range : undefined;
}

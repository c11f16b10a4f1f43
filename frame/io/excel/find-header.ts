import { headerDepth, holdsOnlyIndexName, spreadLabels, withIndexNames } from "../table/header-rows.js";
import {
  type Cells,
  headsCrossTable,
  holdsNames,
  isValue,
  namesPeriods,
  namesValues,
} from "../table/headings.js";
import type { Label } from "../table/labels.js";
import type { Sheet } from "./sheet.js";
import { columnsFrom, mergedLabels, mergesIn, textRows } from "./table.js";

/** How many rows are looked at. */
export const HEAD: number = 50;

function cellsAt({ columns }: Sheet, index: number, left: number = 0, right: number = Infinity): unknown[] {
  return [...columns].flatMap(([column, cells]) =>
    column >= left && column <= right && cells[index] != null ? [cells[index]] : [],
  );
}

function allText(cells: readonly unknown[]): boolean {
  return cells.every((cell) => typeof cell === "string");
}

/** The index of the header's first row. Above it may stand a few narrow rows before a gap, and then lone titles. */
export function findSheetHeader(sheet: Sheet): number {
  const { rows, merges, columns } = sheet;
  const head = rows.slice(0, HEAD).map((_, index) => cellsAt(sheet, index));
  const width = Math.max(...head.map((cells) => cells.length));
  const narrow = (index: number): boolean =>
    head[index].length <= Math.max(1, width / 2) &&
    !merges.some(({ top, bottom }) => top === rows[index] && bottom >= rows[index + 1]);
  const isHeading = (index: number): boolean => {
    const [row, ...below] = textRows(sheet, index, HEAD);
    return allText(head[index]) || namesPeriods(row, below);
  };
  if (width < 2) return 0;
  let start = 0;
  for (let index = 0; index + 1 < head.length && narrow(index); index++) {
    if (rows[index + 1] > rows[index] + 1 && isHeading(index + 1)) start = index + 1;
  }
  const left = Math.min(
    ...[...columns].flatMap(([column, cells]) =>
      cells.slice(start, HEAD).some((cell) => cell != null) ? [column] : [],
    ),
  );
  let index = start;
  while (
    index + 1 < head.length &&
    head[index].length === 1 &&
    narrow(index) &&
    cellsAt(sheet, index, left, left).length === 1
  )
    index++;
  // Under a title comes a header. If data comes, the lone cell was the header.
  const named = head[index].filter((cell) => typeof cell === "string").length;
  const [row, ...below] = textRows(sheet, index, HEAD);
  const isHeader =
    isHeading(index) ||
    (named > 0 && width > 2 && head[index].length > width / 2) ||
    headsCrossTable(row, below);
  return isHeader ? index : start;
}

/** The labels over each column, and the index of the first row of data. `depth` replaces the guess of the header's rows. */
export function readSheetHeader(
  sheet: Sheet,
  start: number,
  depth: number | undefined,
): { labels: Label[][]; end: number } {
  const head = textRows(sheet, start, HEAD);
  const merged = mergedDepth(sheet, start, head);
  const unmerged = mergesIn(sheet, start, start + 1).length > 0 ? 1 : headerDepth(head);
  const count = Math.min(depth ?? Math.max(merged, unmerged), sheet.rows.length - start);
  const labels =
    count > 1 && count === unmerged
      ? spreadLabels(head.slice(0, count), head[0].length)
      : mergedLabels(sheet, start, start + count);
  const indexed = count > 1 ? withIndexNames(labels, head[count]) : undefined;
  return { labels: indexed ?? labels, end: start + count + (indexed ? 1 : 0) };
}

/** The number of rows in a header with merged cells. It goes on below a cell that is merged over several names. */
function mergedDepth(sheet: Sheet, start: number, head: readonly Cells[]): number {
  const { rows } = sheet;
  const places = columnsFrom(sheet, start);
  let depth = 1;
  for (; depth < head.length; depth++) {
    const index = start + depth;
    const own = mergesIn(sheet, start, index).filter(({ bottom }) => bottom >= rows[index - 1]);
    if (own.some(({ bottom }) => bottom >= rows[index])) continue;
    const spans = own.filter(({ left, right }) => cellsAt(sheet, index, left, right).length > 1);
    if (spans.length === 0) break;
    const [upper, lower, below] = [head[depth - 1], head[depth], head.slice(depth + 1)];
    const isPlain = (c: number): boolean =>
      !spans.some(({ left, right }) => left <= places[c] && places[c] <= right);
    // A name beside the merged cell that has a cell under it too speaks for data: "Town" over "Oslo".
    const isDoubled = places.some((_, c) => isPlain(c) && upper[c] !== null && lower[c] !== null);
    // pandas leaves the cells over its index empty. Then comes a blank row, or one with only the index's name.
    const isPandas =
      (upper[0] === null && lower[0] === null && isPlain(0) && below.every((row) => row[0] !== null)) ||
      (isPlain(0) &&
        below.length > 0 &&
        !lower.some(isValue) &&
        (rows[index + 1] > rows[index] + 1 || holdsOnlyIndexName(below[0])));
    const names = lower.filter((cell, c) => cell !== null && !isPlain(c));
    const repeats = spans.length > 1 && new Set(names).size * spans.length === names.length;
    const isNames = (repeats || holdsNames(lower, below)) && (!isDoubled || namesValues(lower, below));
    if (!isPandas && !isNames) break;
  }
  return depth;
}

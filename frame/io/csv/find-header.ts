import { nullTest } from "../../engine/text/nulls.js";
import { headsCrossTable, isValue, isYear, namesPeriods } from "../table/headings.js";
import { filledCells, type HeadRow } from "./head-rows.js";

const isNull = nullTest({});

/** The number of cells that most rows have, and of two such the larger. */
export function usualWidth(rows: readonly HeadRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The position of the header among rows that are not blank: 0, unless what stands above a later row is a title. */
export function findHeader(rows: readonly HeadRow[]): number {
  const wide = rows.filter((row) => row.cells.length > 1);
  const width = usualWidth(wide.length > 1 && rows.at(-1)!.cells.length > 1 ? wide : rows);
  const fits = (row: HeadRow): boolean => row.cells.length === width && row.filled > Math.max(1, width / 2);
  const isYearAlone = (row: HeadRow, index: number): boolean =>
    width === 2 &&
    row.filled === 1 &&
    headsCrossTable(filledCells(row), rows.slice(index + 1).map(filledCells));
  const first = rows.findIndex((row, index) => fits(row) || isYearAlone(row, index));
  if (first < 0 || (first === 0 && !isComment(rows[0]))) return 0;
  // A line of a title may have as many commas as the header. Then a gap or the end of the comments shows the header.
  const firstData = rows.findIndex((row) => fits(row) && !isComment(row) && row.cells.some(isValue));
  const later = firstData - 1;
  const isLater =
    later > first && fits(rows[later]) && (isApart(rows, later) || rows.slice(0, later).every(isComment));
  const index = isLater ? later : first;
  return hasTitleAbove(rows, index, width) ? index : 0;
}

export function isComment({ cells, quoted }: HeadRow): boolean {
  return cells[0].startsWith("#") && !quoted[0] && (cells.length === 1 || cells[0].startsWith("# "));
}

export function isApart(rows: readonly HeadRow[], index: number): boolean {
  return index > 0 && rows[index].start > rows[index - 1].end;
}

/** To take a header for a title would cost the names and a row of data, so each line needs something to speak for it. */
function hasTitleAbove(rows: readonly HeadRow[], index: number, width: number): boolean {
  const [header, below] = [rows[index], rows.slice(index + 1, index + 20)];
  const values = header.cells.filter(isValue);
  const [own, ...body] = [header, ...below].map(filledCells);
  const isCrossTable = namesPeriods(own, body) || headsCrossTable(own, body);
  if (values.length === header.filled && !isCrossTable) return false;
  const apart = isApart(rows, index);
  const onlyNames = isCrossTable || values.every(isYear);
  const namesValues =
    (isCrossTable && values.length > 0) ||
    header.cells.some(
      (cell, c) => !isNull(cell) && !isValue(cell) && below.some((row) => isValue(row.cells[c])),
    );
  return rows.slice(0, index).every((row) => {
    const { cells, filled } = row;
    if (isComment(row) && (cells.length !== width || namesValues)) return true;
    if (cells.length === 1)
      return apart || namesValues || (onlyNames && (width > 2 || cells[0].includes(" ")));
    if (filled === 1)
      return (
        onlyNames &&
        (apart || (cells[0] === "" ? namesValues && width > 2 : namesValues || cells[0].includes(" ")))
      );
    // Where most rows are short, a few are still as wide as the header.
    if (!apart && cells.length > width && below.some((each) => each.cells.length === cells.length))
      return false;
    return onlyNames && (apart || (namesValues && (cells.length !== width || filled <= width / 2)));
  });
}

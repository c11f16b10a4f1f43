import { splitDate } from "../values/date-text.js";
import { looksLikeNumber } from "../values/number-text.js";
import type { HeadRow } from "./head-rows.js";

export function isValue(cell: string | undefined): boolean {
  return cell !== undefined && /\d/.test(cell) && (looksLikeNumber(cell) || splitDate(cell) !== undefined);
}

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
  if (rows[0].cells.length === width && rows[0].filled > 1 && fits(rows[0])) return 0;
  const afterGap = rows
    .slice(0, 20)
    .findIndex((row, i) => i > 0 && row.start > rows[i - 1].end && fits(row) && !row.cells.some(isValue));
  const first = rows.findIndex(fits);
  // A line of the title may have as many commas as the header, but then no row of values follows it.
  const index =
    afterGap > first &&
    !rows.slice(first, afterGap).some((row) => fits(row) && row.cells.some(isValue)) &&
    rows[afterGap + 1]?.cells.some(isValue)
      ? afterGap
      : first;
  if (index <= 0) return 0;
  const [above, header, below] = [rows.slice(0, index), rows[index], rows.slice(index + 1, index + 20)];
  const values = header.cells.filter(isValue);
  if (values.length === header.filled) return 0;
  const apart = header.start > above.at(-1)!.end;
  const namesValues = header.cells.some(
    (cell, c) => cell !== "" && !isValue(cell) && below.some((row) => isValue(row.cells[c])),
  );
  const onlyNames = values.every((cell) => /^(19|20)\d\d$/.test(cell));
  const isTitle = ({ cells, filled }: HeadRow): boolean => {
    if (cells.length !== width && cells[0].startsWith("#")) return true;
    if (cells.length === 1)
      return apart || namesValues || (onlyNames && (width > 2 || cells[0].includes(" ")));
    if (filled === 1)
      return onlyNames && (apart || (cells[0] !== "" && (namesValues || cells[0].includes(" "))));
    return onlyNames && (apart || (namesValues && (cells.length !== width || filled <= width / 2)));
  };
  return above.every(isTitle) ? index : 0;
}

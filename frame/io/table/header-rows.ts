import {
  type Cells,
  headsCrossTable,
  holdsNames,
  holdsValues,
  isValue,
  isYear,
  namesValues,
} from "./headings.js";
import type { Label } from "./labels.js";

const MAX_HEADER_ROWS = 4;

/**
 * The number of rows in a header that starts at the first of `rows`, where no merged cells tell it. A group's name
 * stands once before a gap, as in `id,Rank,,` over `,tea,jam,ham`, or over each of its columns, as pandas writes it.
 */
export function headerDepth(rows: readonly Cells[]): number {
  let depth = 1;
  while (depth < Math.min(MAX_HEADER_ROWS, rows.length - 1) && continuesHeader(rows, depth)) depth++;
  return depth;
}

function continuesHeader(rows: readonly Cells[], index: number): boolean {
  const [upper, lower, below] = [rows[index - 1], rows[index], rows.slice(index + 1)];
  const isGroupName = (cell: string | null): boolean =>
    cell === null || !(cell.endsWith(":") || (isValue(cell) && !isYear(cell)));
  if (!upper.every(isGroupName)) return false;
  const isGap = (c: number): boolean => upper[c] === null && lower[c] != null;
  const isRepeat = (c: number): boolean => upper[c] !== null && upper[c] === upper[c - 1];
  const named = upper.flatMap((cell, c) => (cell === null ? [] : [c]));
  const hasOwnParent = (c: number): boolean =>
    rows.slice(0, index - 1).some((row) => row[c] != null && row[c] !== row[c - 1]);
  const groups = named.filter(
    (c) => lower[c] != null && (isGap(c + 1) || isRepeat(c + 1)) && !hasOwnParent(c + 1),
  );
  // One name at the very left is a title.
  if (groups.length === 0 || named.at(-1) === 0) return false;
  // Words over words prove little. The upper row must then be too sparse for a header by itself, the lower
  // one must have a gap over a key such as `id`, or both must be as pandas writes them.
  const isSparse = named.length <= upper.length / 2;
  if (!holdsNames(lower, below) && !(isSparse && headsCrossTable(lower, below))) return false;
  const skipsKey = named.some(
    (c) => lower[c] == null && holdsValues(below, c) && below.every((row) => row[c] != null),
  );
  const isPandas = (): boolean =>
    groups.some((c) => isRepeat(c + 1)) &&
    ((upper[0] === null && lower[0] === null) ||
      holdsOnlyIndexName(below[0]) ||
      (index + 2 < Math.min(rows.length, MAX_HEADER_ROWS + 1) && continuesHeader(rows, index + 1)));
  if (!isSparse && !skipsKey && !namesValues(lower, below) && !isPandas()) return false;
  const isCaption = (cell: string | null): boolean => cell !== null && /[:\d]/.test(cell) && !isYear(cell);
  const names = lower.filter((cell) => cell !== null);
  return (
    index > 1 ||
    named.some((c) => lower[c] == null || isRepeat(c)) ||
    new Set(names).size < names.length ||
    (groups.length > 1 && !upper.some(isCaption) && named.length - groups.length <= Number(named[0] === 0)) ||
    (!isSparse && groups.some((c) => holdsValues(below, c + 1)))
  );
}

/** Whether a row has a name in its first cell and nothing else, as the one that pandas adds for a named index. */
export function holdsOnlyIndexName(row: Cells): boolean {
  return row.every((cell, c) => (cell === null) === c > 0) && !isValue(row[0]);
}

/** The labels over each column. A name in an upper row also covers the gap after it, and its own repeats. */
export function spreadLabels(rows: readonly Cells[], width: number): Label[][] {
  const columns: Label[][] = Array.from({ length: width }, () => []);
  const hasNameBelow = (r: number, c: number): boolean => rows.slice(r + 1).some((row) => row[c] != null);
  rows.forEach((row, r) => {
    let group: Label | undefined;
    columns.forEach((labels, c) => {
      const name = row[c] ?? null;
      const hasSameParent = c > 0 && labels.at(-1) === columns[c - 1].at(-2);
      const goesOn = group && hasSameParent && hasNameBelow(r, c) && (name === null || name === group.name);
      const label = goesOn ? group : name === null ? undefined : { id: `${r}:${c}`, name };
      if (label) labels.push(label);
      group = hasNameBelow(r, c) ? label : undefined;
    });
  });
  return columns;
}

/**
 * Under a header of several rows, pandas gives the names of the index a row of their own. If `row` is that one, gives
 * the labels with those names in place. The index has no labels so far, or the names of the header's levels.
 */
export function withIndexNames(columns: readonly Label[][], row: Cells | undefined): Label[][] | undefined {
  const count = row ? row.findLastIndex((cell) => cell !== null) + 1 : 0;
  if (count === 0 || count >= columns.length || row!.some(isValue)) return undefined;
  const [last, next] = [columns[count - 1], columns[count]];
  const namesLevels = last.length > 1 && last.length === next.length && last[0].id !== next[0].id;
  if (columns.slice(0, namesLevels ? count - 1 : count).some((labels) => labels.length > 0)) return undefined;
  return columns.map((labels, c) =>
    c >= count ? labels : row![c] === null ? [] : [{ id: `index:${c}`, name: row![c] }],
  );
}

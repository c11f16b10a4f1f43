import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import type { GroupData } from "../../storage/data.js";
import type { Place } from "../stored/place.js";
import type { Cells } from "../table/headings.js";
import { type Label, nestColumns, pathsOf } from "../table/labels.js";
import { holdsCell, type CellRange } from "./address.js";
import { columnOfCells, markOfCells, type TextRules } from "./column.js";
import type { Sheet } from "./sheet.js";

/** The positions in the sheet of the columns that have a cell in row `start` or below, from left to right. */
export function columnsFrom({ columns }: Sheet, start: number): number[] {
  return [...columns]
    .flatMap(([column, cells]) => (cells.length > start ? [column] : []))
    .sort((a, b) => a - b);
}

/** Up to `count` rows as text, for finding the header. */
export function textRows(sheet: Sheet, start: number, count: number): Cells[] {
  const columns = columnsFrom(sheet, start).map((column) => sheet.columns.get(column)!);
  return sheet.rows
    .slice(start, start + count)
    .map((_, k) => columns.map((cells) => nameOf(cells[start + k])));
}

export function mergesIn({ rows, merges }: Sheet, start: number, end: number): CellRange[] {
  return merges.filter(({ top }) => top >= rows[start] && top <= rows[end - 1]);
}

/** The labels over each column, from the header in rows `start` up to `end` and its merged cells. */
export function mergedLabels(sheet: Sheet, start: number, end: number): Label[][] {
  const { rows, columns } = sheet;
  const merges = mergesIn(sheet, start, end);
  const labelAt = (index: number, column: number): Label | undefined => {
    const { top = rows[index], left = column } =
      merges.find((range) => holdsCell(range, rows[index], column)) ?? {};
    const name = nameOf(columns.get(left)?.[rows.lastIndexOf(top, index)]);
    return name === null ? undefined : { id: `${top}:${left}`, name };
  };
  return columnsFrom(sheet, start).map((column) => {
    const all = Array.from({ length: end - start }, (_, k) => labelAt(start + k, column));
    return all.flatMap((label, k) => (label && label.id !== all[k - 1]?.id ? [label] : []));
  });
}

/** The cells of each column below a header in rows `start` up to `end`. */
export function bodyCells(sheet: Sheet, start: number, end: number): unknown[][] {
  const { rows, columns, merges } = sheet;
  const indexOf = new Map(merges.length > 0 ? rows.map((row, index) => [row, index]) : []);
  // A label that is merged down holds for each of those rows. A number is not repeated: it would be summed twice.
  for (const { top, bottom, left } of merges) {
    const [cells, first = -1] = [columns.get(left), indexOf.get(top)];
    if (!cells || first < end || typeof cells[first] === "number") continue;
    for (let index = first + 1; rows[index] <= bottom; index++) cells[index] ??= cells[first];
  }
  return columnsFrom(sheet, start).map((column) => {
    const cells = columns.get(column)!;
    return Array.from({ length: rows.length - end }, (_, i) => cells[end + i] ?? null);
  });
}

function nameOf(cell: unknown): string | null {
  if (cell instanceof Date) return cell.toJSON()?.replace("T00:00:00.000Z", "") ?? null;
  return cell == null ? null : String(cell);
}

export function groupOfColumns(
  root: Place,
  labels: readonly Label[][],
  columns: readonly unknown[][],
  length: number,
  rules: TextRules | undefined,
): GroupData {
  const tooDeep = labels.find((each) => each.length > MAX_DEPTH + 1);
  if (tooDeep) throw root.child(tooDeep[0].name).error(`nests more than ${MAX_DEPTH} levels deep`);
  const places = pathsOf(labels, rules !== undefined).map((path) =>
    path.reduce((place, name) => place.child(name), root),
  );
  const settled = rules && { ...rules, nearbyMark: markOfCells(places, columns, rules) };
  return nestColumns(
    places.map((place, c) => [place.path, columnOfCells(place, columns[c], settled)]),
    length,
  );
}

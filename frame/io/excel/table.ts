import { groupData, type GroupData } from "../../storage/data.js";
import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import { cleanHeader } from "../header.js";
import type { Place } from "../stored/place.js";
import type { Range } from "./address.js";
import { columnOfCells, type TextRules } from "./column.js";
import type { Sheet } from "./sheet.js";

/** A header cell above a column. Columns under one merged cell share its `id`. */
interface Label {
  readonly id: string;
  readonly name: string | null;
}

export interface Labelled {
  readonly labels: readonly Label[];
  readonly cells: unknown[];
}

/** The sheet's columns from left to right, with the header in rows `start` up to `end` and the cells below it. */
export function labelledColumns({ rows, columns, merges }: Sheet, start: number, end: number): Labelled[] {
  const headerMerges = merges.filter(({ top }) => top >= rows[start] && top <= rows[end - 1]);
  const indexOf = new Map(merges.length > 0 ? rows.map((row, index) => [row, index]) : []);
  // A label that is merged down holds for each of those rows. A number is not repeated: it would be summed twice.
  for (const { top, bottom, left } of merges) {
    const [cells, first = -1] = [columns.get(left), indexOf.get(top)];
    if (!cells || first < end || typeof cells[first] === "number") continue;
    for (let index = first + 1; rows[index] <= bottom; index++) cells[index] ??= cells[first];
  }
  const labelAt = (index: number, column: number): Label => {
    const covers = ({ top, bottom, left, right }: Range): boolean =>
      top <= rows[index] && rows[index] <= bottom && left <= column && column <= right;
    const { top = rows[index], left = column } = headerMerges.find(covers) ?? {};
    return { id: `${top}:${left}`, name: nameOf(columns.get(left)?.[indexOf.get(top) ?? index]) };
  };
  return [...columns]
    .filter(([, cells]) => cells.length > start)
    .sort(([a], [b]) => a - b)
    .map(([column, cells]) => {
      const all = Array.from({ length: end - start }, (_, k) => labelAt(start + k, column));
      const labels = all.filter((label, k) => label.name !== null && label.id !== all[k - 1]?.id);
      return { labels, cells: Array.from({ length: rows.length - end }, (_, i) => cells[end + i] ?? null) };
    });
}

function nameOf(cell: unknown): string | null {
  if (cell instanceof Date) return cell.toISOString().replace("T00:00:00.000Z", "");
  return cell == null ? null : String(cell);
}

export function groupOfColumns(
  place: Place,
  columns: readonly Labelled[],
  length: number,
  rules: TextRules | undefined,
): GroupData {
  const depth = place.path.length;
  if (depth > MAX_DEPTH) throw place.error(`nests more than ${MAX_DEPTH} levels deep`);
  const runs: Labelled[][] = [];
  for (const column of columns) {
    const run = runs.at(-1);
    const id = column.labels[depth]?.id;
    if (run && id !== undefined && run[0].labels[depth]?.id === id) run.push(column);
    else runs.push([column]);
  }
  // A header that is merged over several columns and has nothing under it names each of them.
  const parts = runs.flatMap((run) =>
    run.some(({ labels }) => labels.length > depth + 1) ? [run] : run.map((column) => [column]),
  );
  const given = parts.map(([{ labels }]) => labels[depth]?.name);
  const names = cleanHeader(rules ? given.map((name) => name?.trim() || null) : given);
  const built = parts.map((run, k) =>
    run.some(({ labels }) => labels.length > depth + 1)
      ? groupOfColumns(place.child(names[k]), run, length, rules)
      : columnOfCells(place.child(names[k]), run[0].cells, rules),
  );
  return groupData(names, built, length);
}

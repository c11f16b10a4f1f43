import { LocalTimes } from "../../engine/text/local-times.js";
import { timestampCell } from "../../engine/values/timestamp-cell.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { UTC, type Zone } from "../../time/zone.js";
import type { Task } from "../system/task.js";

/** A column's cells, with its times read in a zone. Excel stores none. A column of dates without times stays as it is. */
export function cellsInZone(task: Task, cells: unknown[], zone: Zone): unknown[] {
  if (zone === UTC || !cells.some((cell) => cell instanceof Date && cell.getTime() % MS_PER_DAY !== 0))
    return cells;
  const local = new LocalTimes(zone);
  const moved = cells.map((cell) =>
    cell instanceof Date ? timestampCell(local.instantAt(cell.getTime())) : cell,
  );
  if (local.guess) task.notify(local.guess);
  return moved;
}

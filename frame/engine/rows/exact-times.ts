// A `Date` holds whole milliseconds, but a timestamp column can hold less. So each Date that is made for a callback
// carries its cell's exact time in a private field, and a callback that returns it loses no digit.
import { type Data, groupData, listData, timeData } from "../../storage/data.js";
import { Passthrough } from "../../handles/passthrough.js";
import type { PlainRow } from "../values/cells.js";

class Exact extends Passthrough {
  readonly #run: object;
  readonly #time: number;

  constructor(date: object, run: object, time: number) {
    super(date);
    this.#run = run;
    this.#time = time;
  }

  /** Nothing if the Date is from another run, or has been changed. */
  static timeOf(date: unknown, run: object): number | undefined {
    if (!(date instanceof Date && #time in date) || date.#run !== run) return undefined;
    return Math.floor(date.#time) === date.getTime() ? date.#time : undefined;
  }
}

type Marker = (cell: unknown, row: number) => unknown;

/** Gives a function that marks the Dates in a cell and returns the cell, or nothing if the column has no timestamps. */
export function timeMarker(data: Data, run: object): Marker | undefined {
  const unlessNull =
    (mark: (cell: never, row: number) => unknown): Marker =>
    (cell, row) => (cell !== null && mark(cell as never, row), cell);
  if (data.type === "timestamp") {
    return unlessNull(
      (date: Date, i) => Number.isInteger(data.values[i]) || new Exact(date, run, data.values[i]),
    );
  }
  if (data.type === "list") {
    const mark = timeMarker(data.items, run);
    return (
      mark && unlessNull((items: unknown[], i) => items.forEach((item, k) => mark(item, data.offsets[i] + k)))
    );
  }
  if (data.type !== "group") return undefined;
  const marks = data.columns.map((column) => timeMarker(column, run));
  if (!marks.some(Boolean)) return undefined;
  return unlessNull((row: PlainRow, i) => marks.forEach((mark, k) => mark?.(row[data.names[k]], i)));
}

/** The column that was made from `cells`, with the digits of their marked Dates. */
export function withExactTimes(data: Data, cells: () => readonly unknown[], run: object): Data {
  if (data.type === "group") {
    const columns = data.columns.map((column, k) =>
      withExactTimes(column, () => cells().map((row) => (row as PlainRow | null)?.[data.names[k]]), run),
    );
    return groupData(data.names, columns, data.length, data.validity);
  }
  if (data.type === "list") {
    const items = (): unknown[] => cells().flatMap((list) => (list ? Array.from(list as unknown[]) : []));
    return listData(data.offsets, withExactTimes(data.items, items, run), data.validity);
  }
  if (data.type !== "date" && data.type !== "timestamp") return data;
  let { type } = data;
  // These values were just made, so no frame has them yet.
  cells().forEach((cell, i) => {
    const time = Exact.timeOf(cell, run);
    if (time !== undefined) [data.values[i], type] = [time, "timestamp"];
  });
  return timeData(type, data.values, data.validity);
}

// A sort is put off until its rows are read, so that `sortBy(...).head(10)` has to find only ten of them.
// Reordering changes no column's type or count of nulls, so the schema is known without it.
import { type Data, groupData, type GroupData } from "./data.js";
import { pendingOf } from "./deferred.js";

/** An order of a frame's rows that has not been computed yet. */
export interface RowOrder {
  /** A column with all of its rows in this order. */
  all(column: Data): Data;
  /** The rows that come from `start` up to `end` in this order, if they are quicker to find than all. */
  between(start: number, end: number): Int32Array | undefined;
}

const KNOWN = ["type", "length", "nullCount", "dictionary", "holds", "names"];

class Reordered {
  #pending: { readonly source: Data; readonly order: RowOrder } | undefined;
  #result: Data | undefined;

  /** Own getters, as a deferred column has, for the properties that depend on the order. */
  static readonly #GETTERS = new Map(
    ["validity", "values", "offsets", "items", "columns"].map((key) => {
      const get = function (this: Data): unknown {
        return Reflect.get(Reordered.inOrder(this), key);
      };
      return [key, { enumerable: true, get }];
    }),
  );

  constructor(source: Data, order: RowOrder) {
    this.#pending = { source, order };
    for (const key of KNOWN) if (key in source) Reflect.set(this, key, Reflect.get(source, key));
    for (const [key, getter] of Reordered.#GETTERS) {
      if (key === "validity" && source.nullCount === 0) Reflect.set(this, key, null);
      else if (key in source) Object.defineProperty(this, key, getter);
    }
  }

  static inOrder(data: Data): Data {
    if (!(data instanceof Reordered)) return data;
    if (data.#pending) {
      data.#result = data.#pending.order.all(data.#pending.source);
      data.#pending = undefined;
    }
    return data.#result!;
  }

  static isPending(data: Data): boolean {
    return data instanceof Reordered && data.#pending !== undefined;
  }

  static range(data: Data, start: number, end: number): { source: Data; rows: Int32Array } | undefined {
    const pending = data instanceof Reordered ? data.#pending : undefined;
    const rows = pending?.order.between(start, end);
    return rows && { source: pending!.source, rows };
  }
}

/** A frame whose rows are put in this order when a column is first read. */
export function reordered({ names, columns, length }: GroupData, order: RowOrder): GroupData {
  const moved = columns
    .map(inOrder)
    .map((column) =>
      column.type === "group" && column.nullCount === 0
        ? reordered(column, order)
        : (new Reordered(column, order) as unknown as Data),
    );
  return groupData(names, moved, length);
}

/** The column itself, or if its order was put off, the column in that order. */
export function inOrder(data: Data): Data {
  return Reordered.inOrder(data);
}

/** Whether reading any of a column's cells would sort or gather all of them. */
export function isPutOff(data: Data): boolean {
  return Reordered.isPending(data) || pendingOf(data) !== undefined;
}

/** Where a range of a column's rows lies in its source, if its order is put off and can stay so. */
export function orderedRange(
  data: Data,
  start: number,
  end: number,
): { source: Data; rows: Int32Array } | undefined {
  return Reordered.range(data, start, end);
}

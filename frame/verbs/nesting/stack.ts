import { concatData } from "../../engine/values/concat.js";
import type { Data } from "../../storage/data.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { nullData } from "../../storage/object-data.js";
import type { Located } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";

/** The cells of some columns in one, column after column, and the order that reads them row after row. */
export interface Stack {
  readonly cells: Data;
  /** Positions in `cells`. Divided by the number of rows, each gives its column, and the remainder is its row. */
  readonly order: Int32Array;
  /** Where each row starts in `order`. */
  readonly offsets: Int32Array;
}

export function stack(
  verb: string,
  columns: readonly Data[],
  length: number,
  dropNulls: boolean = false,
): Stack {
  const order = allocate(Int32Array, requireRows(verb, length * columns.length));
  const cells = columns.length > 0 ? concatData(columns) : nullData(0);
  const validity = dropNulls ? cells.validity : null;
  const offsets = allocate(Int32Array, length + 1);
  let count = 0;
  for (let i = 0; i < length; i++) {
    for (let at = i; at < cells.length; at += length) if (isValid(validity, at)) order[count++] = at;
    offsets[i + 1] = count;
  }
  return { cells, order: order.subarray(0, count), offsets };
}

/** The columns' own names; or their paths, with dots, if two have the same. */
export function distinctNames(columns: readonly Located[]): string[] {
  const names = columns.map(({ name }) => name);
  return new Set(names).size === names.length ? names : columns.map(({ path }) => path.join("."));
}

import { requireCount, requireFunction } from "../../messages/arguments.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { allocate, requireRows } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { matchingRows, type RowCallback } from "../../engine/rows/row-loop.js";
import { rowRange, slice, take } from "../../storage/take.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import type { RowTest } from "./filter.js";

export interface SliceVerbs {
  /**
   * The first rows: 5, unless told otherwise.
   * @example
   * df.head(3);
   */
  head<T>(this: HasRows<T>, count?: number): DataFrame<T>;
  /**
   * The last rows: 5, unless told otherwise.
   * @example
   * df.tail(3);
   */
  tail<T>(this: HasRows<T>, count?: number): DataFrame<T>;
  /**
   * The rows from `start` up to `end`, as `Array.slice` counts them.
   * @example
   * df.slice(10, 20);
   */
  slice<T>(this: HasRows<T>, start?: number, end?: number): DataFrame<T>;
  /**
   * The rows, last first.
   * @example
   * df.reverse();
   */
  reverse<T>(this: HasRows<T>): DataFrame<T>;
  /**
   * Cuts the frame into frames of `size` rows. The last may have fewer.
   * @example
   * for (const part of df.chunked(1000)) console.log(part.rowCount);
   */
  chunked<T>(this: HasRows<T>, size: number): DataFrame<T>[];
  /**
   * Repeats each row, or each that passes a test, so that it stands `times` times in a row.
   * @example
   * df.duplicate(2, r => r.city === "London");
   */
  duplicate<T>(this: HasRows<T>, times: number, where?: RowTest<T>): DataFrame<T>;
}

function rowsBetween(frame: AnyFrame, start: number, end: number): AnyFrame {
  const from = Math.max(0, Math.min(start, frame.rowCount));
  return wrapFrame(slice(dataOf(frame), from, Math.max(from, Math.min(end, frame.rowCount))));
}

function countOf(verb: string, count: number): number {
  return count === Infinity ? count : requireCount(verb, "the number of rows", count);
}

export const sliceVerbs: Implementation<SliceVerbs> = {
  head(this: AnyFrame, count: number = 5): AnyFrame {
    return rowsBetween(this, 0, countOf("head", count));
  },
  tail(this: AnyFrame, count: number = 5): AnyFrame {
    return rowsBetween(this, this.rowCount - countOf("tail", count), Infinity);
  },
  slice(this: AnyFrame, start: number = 0, end: number = Infinity): AnyFrame {
    const position = (at: number): number =>
      typeof at === "number" && at < 0 ? this.rowCount - countOf("slice", -at) : countOf("slice", at);
    return rowsBetween(this, position(start), position(end));
  },
  reverse(this: AnyFrame): AnyFrame {
    return wrapFrame(take(dataOf(this), rowRange(0, this.rowCount).reverse()));
  },
  chunked(this: AnyFrame, size: number): AnyFrame[] {
    const length = Math.ceil(this.rowCount / requireCount("chunked", "the size", size, 1));
    return Array.from({ length }, (_, k) => rowsBetween(this, k * size, (k + 1) * size));
  },
  duplicate(this: AnyFrame, times: number, where?: RowCallback): AnyFrame {
    const data = dataOf(this);
    requireCount("duplicate", "the number of times", times);
    const repeated =
      where === undefined
        ? rowRange(0, data.length)
        : matchingRows("duplicate", data, requireFunction("duplicate", "the test", where));
    const rows = allocate(Int32Array, requireRows("duplicate", data.length + repeated.length * (times - 1)));
    for (let row = 0, next = 0, at = 0; row < data.length; row++) {
      const isRepeated = next < repeated.length && repeated[next] === row;
      if (isRepeated) next++;
      for (let copies = isRepeated ? times : 1; copies > 0; copies--) rows[at++] = row;
    }
    return wrapFrame(take(data, rows));
  },
};

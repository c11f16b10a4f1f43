import { requireCount, requireFunction } from "../../messages/arguments.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { allocate, requireRows } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { callOver, matchingRows, type RowCallback } from "../../engine/rows/row-loop.js";
import { rowRange, slice, take } from "../../storage/take.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import type { NameOrPath } from "../columns/add.js";
import { type Narrowed, type RowTest, withoutNullsIn } from "./filter.js";
import { rowCaller } from "../../engine/rows/by-calling.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { GroupData } from "../../storage/data.js";
import { isStandIn } from "../../storage/dry-run.js";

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
   * The rows at these positions, in this order. A position may be repeated, and a negative one counts from the end.
   * @example
   * df.getRows([0, -1]);
   */
  getRows<T>(this: HasRows<T>, positions: Iterable<number>): DataFrame<T>;
  /**
   * The rows before the first that fails a test. A test for null narrows the column, as in `filter`.
   * @example
   * df.sortBy("age").takeWhile(r => r.age < 18);
   */
  takeWhile<T, const P extends readonly NameOrPath[] = []>(
    this: HasRows<T>,
    test: RowTest<T>,
    ...notNull: P
  ): DataFrame<Narrowed<T, P>>;
  /**
   * The rows from the first that fails a test.
   * @example
   * df.sortBy("age").dropWhile(r => r.age < 18);
   */
  dropWhile<T>(this: HasRows<T>, test: RowTest<T>): DataFrame<T>;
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

function positionsOf(data: GroupData, positions: Iterable<number>): Int32Array {
  const { length } = data;
  if (typeof positions !== "object" || typeof positions?.[Symbol.iterator] !== "function") {
    throw new TypeframeError("getRows", `expected a list of positions, but got ${showValue(positions)}`, {
      hint: "For example: getRows([0, 2, -1])",
    });
  }
  const given = Array.isArray(positions) ? (positions as number[]) : Array.from(positions);
  const rows = allocate(Int32Array, isStandIn(data) ? 0 : given.length);
  for (let k = 0; k < rows.length; k++) {
    const at = given[k];
    if (!Number.isInteger(at) || at >= length || at < -length) {
      throw new TypeframeError("getRows", `there is no row at position ${showValue(at)}`, {
        hint: `The frame has ${length} rows, counted from 0.`,
      });
    }
    rows[k] = at < 0 ? at + length : at;
  }
  return rows;
}

/** How many rows pass before one fails. Later rows are not tested. */
function leadingRows(verb: string, data: GroupData, test: RowCallback): number {
  const passes = rowCaller(callOver(verb, data, test));
  let count = 0;
  while (count < data.length && passes(count)) count++;
  return count;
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
  getRows(this: AnyFrame, positions: Iterable<number>): AnyFrame {
    return wrapFrame(take(dataOf(this), positionsOf(dataOf(this), positions)));
  },
  takeWhile(this: AnyFrame, test: RowCallback, ...notNull: NameOrPath[]): AnyFrame {
    const taken = rowsBetween(this, 0, leadingRows("takeWhile", dataOf(this), test));
    return withoutNullsIn("takeWhile", taken, notNull);
  },
  dropWhile(this: AnyFrame, test: RowCallback): AnyFrame {
    return rowsBetween(this, leadingRows("dropWhile", dataOf(this), test), Infinity);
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

import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { matchingRows, type RowCallback } from "../../engine/rows/row-loop.js";
import { take } from "../../storage/take.js";
import type { AnyFrame, DataFrame, HasRows, Row } from "../../handles/types.js";

export type RowTest<T> = (row: Row<T>, index: number) => unknown;

export interface FilterVerbs {
  /**
   * The rows that pass a test.
   * @example
   * df.filter(r => r.age !== null && r.age > 18);
   */
  filter<T>(this: HasRows<T>, test: RowTest<T>): DataFrame<T>;
  /**
   * The rows that do not pass a test.
   * @example
   * df.drop(r => r.city === "London");
   */
  drop<T>(this: HasRows<T>, test: RowTest<T>): DataFrame<T>;
}

/** The frame with only these rows, which are in order and each there once. */
export function keepRows(frame: AnyFrame, rows: Int32Array): AnyFrame {
  const data = dataOf(frame);
  return wrapFrame(rows.length === data.length ? data : take(data, rows));
}

export const filterVerbs: Implementation<FilterVerbs> = {
  filter(this: AnyFrame, test: RowCallback): AnyFrame {
    return keepRows(this, matchingRows("filter", dataOf(this), test));
  },
  drop(this: AnyFrame, test: RowCallback): AnyFrame {
    return keepRows(this, matchingRows("drop", dataOf(this), test, false));
  },
};

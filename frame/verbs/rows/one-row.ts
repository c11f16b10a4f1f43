import type { PlainRow } from "../../engine/values/cells.js";
import { TypeframeError } from "../../messages/error.js";
import { rowAt } from "../basics/frame-basics.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { findRow, matchingRows, type RowCallback } from "../../engine/rows/row-loop.js";
import type { AnyFrame, HasRows, Row } from "../../handles/types.js";
import type { RowTest } from "./filter.js";

export interface OneRowVerbs {
  /**
   * The first row, or the first that passes a test. None is an error.
   * @example
   * df.first(r => r.city === "London").name;
   */
  first<T>(this: HasRows<T>, test?: RowTest<T>): Row<T>;
  /**
   * Like `first`, but null if there is no such row.
   * @example
   * df.firstOrNull(r => r.city === "Paris")?.name;
   */
  firstOrNull<T>(this: HasRows<T>, test?: RowTest<T>): Row<T> | null;
  /**
   * The last row, or the last that passes a test. None is an error.
   * @example
   * df.last().name;
   */
  last<T>(this: HasRows<T>, test?: RowTest<T>): Row<T>;
  /**
   * Like `last`, but null if there is no such row.
   * @example
   * df.lastOrNull(r => r.city === "Paris")?.name;
   */
  lastOrNull<T>(this: HasRows<T>, test?: RowTest<T>): Row<T> | null;
  /**
   * The only row, or the only one that passes a test. None, or several, is an error.
   * @example
   * df.single(r => r.name === "Alice").age;
   */
  single<T>(this: HasRows<T>, test?: RowTest<T>): Row<T>;
}

function find(verb: string, frame: AnyFrame, step: 1 | -1, test: RowCallback = () => true): PlainRow | null {
  const index = findRow(verb, dataOf(frame), test, step);
  return index < 0 ? null : rowAt(dataOf(frame), index);
}

function none(verb: string, frame: AnyFrame, instead: string = `${verb}OrNull`): never {
  const problem = frame.rowCount === 0 ? "the frame has no rows" : "no row passes the test";
  throw new TypeframeError(verb, problem, { hint: `Use ${instead} where there may be none.` });
}

export const oneRowVerbs: Implementation<OneRowVerbs> = {
  first(this: AnyFrame, test?: RowCallback): PlainRow {
    return find("first", this, 1, test) ?? none("first", this);
  },
  firstOrNull(this: AnyFrame, test?: RowCallback): PlainRow | null {
    return find("firstOrNull", this, 1, test);
  },
  last(this: AnyFrame, test?: RowCallback): PlainRow {
    return find("last", this, -1, test) ?? none("last", this);
  },
  lastOrNull(this: AnyFrame, test?: RowCallback): PlainRow | null {
    return find("lastOrNull", this, -1, test);
  },
  single(this: AnyFrame, test: RowCallback = () => true): PlainRow {
    const rows = matchingRows("single", dataOf(this), test);
    if (rows.length === 0) none("single", this, "firstOrNull");
    if (rows.length === 1) return rowAt(dataOf(this), rows[0]);
    throw new TypeframeError(
      "single",
      `expected one row, but found ${rows.length}, first at rows ${rows[0]} and ${rows[1]}`,
      {
        hint: "Use first for the first of them, or filter for all.",
        row: rows[1],
      },
    );
  },
};

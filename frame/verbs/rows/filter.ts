import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { matchingRows, type RowCallback } from "../../engine/rows/row-loop.js";
import { take } from "../../storage/take.js";
import type { AnyFrame, DataFrame, HasRows, Row } from "../../handles/types.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import type { NameOrPath } from "../columns/add.js";
import { requirePath } from "../columns/place.js";
import { columnAt } from "../selectors/resolve.js";
import type { NullFree } from "../typing/edits.js";
import type { Pick } from "../typing/selection.js";

export type RowTest<T> = (row: Row<T>, index: number) => unknown;

type PickAt<N> = N extends string ? Pick<[N]> : N extends readonly string[] ? Pick<N> : never;
export type Narrowed<T, P extends readonly unknown[]> = P extends readonly []
  ? T
  : T extends unknown
    ? NullFree<T, PickAt<P[number]>>
    : never;

export interface FilterVerbs {
  /**
   * The rows that pass a test. Names or paths after it say which columns the test leaves without nulls. That is checked,
   * and narrows their types. The kernel supplies them for you.
   * @example
   * df.filter(r => r.age !== null && r.age > 18);
   */
  filter<T, const P extends readonly NameOrPath[] = []>(
    this: HasRows<T>,
    test: RowTest<T>,
    ...notNull: P
  ): DataFrame<Narrowed<T, P>>;
  /**
   * The rows that do not pass a test.
   * @example
   * df.drop(r => r.city === "London");
   */
  drop<T, const P extends readonly NameOrPath[] = []>(
    this: HasRows<T>,
    test: RowTest<T>,
    ...notNull: P
  ): DataFrame<Narrowed<T, P>>;
}

/** The frame with only these rows, which are in order and each there once. */
export function keepRows(frame: AnyFrame, rows: Int32Array): AnyFrame {
  const data = dataOf(frame);
  return wrapFrame(rows.length === data.length ? data : take(data, rows));
}

export function withoutNullsIn(verb: string, frame: AnyFrame, columns: readonly NameOrPath[]): AnyFrame {
  // Without rows there is no null, and an optional column may be absent.
  for (const column of frame.rowCount > 0 ? columns : []) {
    const { data, path } = columnAt(verb, dataOf(frame), requirePath(verb, column));
    if (data.nullCount === 0) continue;
    throw new TypeframeError(verb, `the test leaves nulls in ${showPath(path)}`, {
      path,
      hint: "Remove them with dropNulls(...).",
    });
  }
  return frame;
}

export const filterVerbs: Implementation<FilterVerbs> = {
  filter(this: AnyFrame, test: RowCallback, ...notNull: NameOrPath[]): AnyFrame {
    return withoutNullsIn("filter", keepRows(this, matchingRows("filter", dataOf(this), test)), notNull);
  },
  drop(this: AnyFrame, test: RowCallback, ...notNull: NameOrPath[]): AnyFrame {
    return withoutNullsIn("drop", keepRows(this, matchingRows("drop", dataOf(this), test, false)), notNull);
  },
};

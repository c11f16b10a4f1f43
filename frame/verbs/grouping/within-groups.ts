import type { Callback } from "../../expr/parse.js";
import { wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyFrame, DataFrame, Row } from "../../handles/types.js";
import { requireCount } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { take } from "../../storage/take.js";
import type { NameOrPath, PutAt } from "../columns/add.js";
import { insertColumns, requirePath } from "../columns/place.js";
import { keepRows, type Narrowed, withoutNullsIn } from "../rows/filter.js";
import { drawInGroups, type SampleOptions } from "../rows/sample.js";
import type { Merged } from "../typing/put.js";
import type { Cell } from "../typing/shape.js";
import { groupedOf } from "./handle.js";
import { computeInGroups, matchingInGroups } from "./in-groups.js";
import type { AnyGroupBy, GroupFrame, HasGroups } from "./types.js";

/** A function of a row, its group, and its position in the group. */
export type RowInGroup<T, R = unknown> = (row: Row<T>, group: GroupFrame<T>, index: number) => R;

export interface WithinGroupVerbs {
  /**
   * The whole frame with a new column, from each row and its group. The rows keep their order.
   * @example
   * df.groupBy("city").add("share", (r, g) => r.age / g.age.sum());
   */
  add<T, const N extends NameOrPath, R>(
    this: HasGroups<unknown, T>,
    name: N,
    callback: RowInGroup<T, R>,
  ): DataFrame<PutAt<T, N, Cell<R>>>;
  /**
   * The whole frame with several new columns, from each row, its group and its position in the group.
   * @example
   * df.groupBy("city").add({ size: (r, g) => g.rowCount, nth: (r, g, i) => i + 1 });
   */
  add<T, A extends Record<string, RowInGroup<T>>>(
    this: HasGroups<unknown, T>,
    columns: A,
  ): DataFrame<Merged<T, { -readonly [N in keyof A]: Cell<ReturnType<A[N]>> }>>;
  /**
   * The rows that pass a test against their group, in their first order. `filter` keeps whole groups.
   * @example
   * df.groupBy("city").filterRows((r, g) => r.age > g.age.mean());
   */
  filterRows<T, const P extends readonly NameOrPath[] = []>(
    this: HasGroups<unknown, T>,
    test: RowInGroup<T>,
    ...notNull: P
  ): DataFrame<Narrowed<T, P>>;
  /**
   * Each group's first row, or its first that passes a test, as one frame.
   * @example
   * df.groupBy("city").sortBy("age").first();
   */
  first<T>(this: HasGroups<unknown, T>, test?: RowInGroup<T>): DataFrame<T>;
  /**
   * Each group's last row, or its last that passes a test, as one frame.
   * @example
   * df.groupBy("city").last(r => r.age >= 18);
   */
  last<T>(this: HasGroups<unknown, T>, test?: RowInGroup<T>): DataFrame<T>;
  /**
   * Some rows of each group, drawn at random, as one frame. A smaller group gives all its rows.
   * @example
   * df.groupBy("city").sample(2, { seed: 42 });
   */
  sample<T>(this: HasGroups<unknown, T>, count: number, options?: SampleOptions | number): DataFrame<T>;
}

function oneOfEach(verb: "first" | "last", handle: AnyGroupBy, test?: Callback): AnyFrame {
  const grouped = groupedOf(handle);
  const passing = test === undefined ? undefined : matchingInGroups(verb, grouped, test);
  const found = grouped.groups.endRows(verb === "first", passing);
  return wrapFrame(
    take(
      grouped.data,
      found.filter((row) => row >= 0),
    ),
  );
}

export const withinGroupVerbs: Implementation<WithinGroupVerbs> = {
  add(this: AnyGroupBy, first: unknown, second?: unknown): AnyFrame {
    const grouped = groupedOf(this);
    const path = typeof first === "string" || Array.isArray(first) ? requirePath("add", first) : undefined;
    if (!path && (typeof first !== "object" || first === null)) {
      throw new TypeframeError(
        "add",
        `expected a name or an object of functions, but got ${showValue(first)}`,
        {
          hint: 'Write add("share", (r, g) => r.n / g.n.sum()).',
        },
      );
    }
    const sources = path ? [[path.at(-1)!, second] as const] : Object.entries(first as object);
    const columns = sources.map(([name, callback]) => ({
      name,
      data: computeInGroups("add", grouped, callback as Callback),
    }));
    return wrapFrame(insertColumns("add", grouped.data, path?.slice(0, -1) ?? [], columns));
  },
  filterRows(this: AnyGroupBy, test: Callback, ...notNull: NameOrPath[]): AnyFrame {
    const grouped = groupedOf(this);
    const kept = keepRows(wrapFrame(grouped.data), matchingInGroups("filterRows", grouped, test));
    return withoutNullsIn("filterRows", kept, notNull);
  },
  first(this: AnyGroupBy, test?: Callback): AnyFrame {
    return oneOfEach("first", this, test);
  },
  last(this: AnyGroupBy, test?: Callback): AnyFrame {
    return oneOfEach("last", this, test);
  },
  sample(this: AnyGroupBy, count: number, options: SampleOptions | number = {}): AnyFrame {
    const { data, groups } = groupedOf(this);
    requireCount("sample", "the number of rows", count);
    return wrapFrame(take(data, drawInGroups(groups.layout, count, options)));
  },
};

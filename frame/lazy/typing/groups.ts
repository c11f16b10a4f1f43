import type { HasRows } from "../../handles/types.js";
import type { TimeSpan } from "../../time/duration.js";
import type { ZoneOption } from "../../time/find-zone.js";
import type { NameOrPath, PutAt } from "../../verbs/columns/add.js";
import type { KeySelection, KeysFrom } from "../../verbs/grouping/keys.js";
import type { HasGroups } from "../../verbs/grouping/types.js";
import type { Counted, ValueCountsOptions } from "../../verbs/grouping/value-counts.js";
import type { SortSelection } from "../../verbs/rows/sort.js";
import type { Accepted, Demands, SelectionHolding, Stat } from "../../verbs/statistics/typing/arguments.js";
import type { HasEmptyGroups, PeriodKeys } from "../../verbs/time/types.js";
import type { Gathered } from "../../verbs/typing/edits.js";
import type { Merged } from "../../verbs/typing/put.js";
import type { Cell, Flat, RowFrom, Untyped, With } from "../../verbs/typing/shape.js";
import type { HasFrame, RowsOf } from "../../verbs/windows/types.js";
import type { IsLazy, LazyFrame } from "../types.js";
import type { LazyFilling } from "./cells.js";
import type { LazyGroup } from "./group-view.js";
import type { LazyGroupStatistics } from "./statistics.js";
import type { LazyWindows } from "./windows.js";

type InGroup<T, R = unknown> = (row: T, group: LazyGroup<T>) => R;
type GroupOf<H, T> = LazyGroup<T, H extends HasEmptyGroups ? true : false>;

/** A lazy frame with rows `T`, divided by the key columns `K`. */
export interface LazyGroupBy<out K, out T>
  extends HasGroups<K, T>, IsLazy, LazyGroupStatistics, LazyFilling, LazyWindows, LazyDividing {
  /**
   * One row for each group: its keys, and the fields that the callback computes. The callback becomes SQL.
   * @example
   * df.lazy().groupBy("name").aggregate(g => ({ n: g.rowCount, p90: g.age.percentile(90) }));
   */
  aggregate<K, T, R extends object, H = unknown>(
    this: HasGroups<K, T> & H,
    callback: (group: GroupOf<H, T>, key: K) => R,
  ): LazyFrame<With<K, RowFrom<R>>>;
  /**
   * One row for each group, with its keys.
   * @example
   * df.lazy().groupBy("name").keys();
   */
  keys<K>(this: HasGroups<K, unknown>): LazyFrame<K>;
  /**
   * Adds columns from functions of a row and its group.
   * @example
   * df.lazy().groupBy("name").add("size", (r, g) => g.rowCount);
   */
  add<T, const N extends NameOrPath, R>(
    this: HasGroups<unknown, T>,
    name: N,
    callback: InGroup<T, R>,
  ): LazyFrame<PutAt<T, N, Cell<R>>>;
  add<T, A extends Record<string, InGroup<T>>>(
    this: HasGroups<unknown, T>,
    columns: A,
  ): LazyFrame<Merged<T, { -readonly [N in keyof A]: Cell<ReturnType<A[N]>> }>>;
  /**
   * The rows that pass a test of the row and its group.
   * @example
   * df.lazy().groupBy("name").filterRows((r, g) => r.age === g.age.max());
   */
  filterRows<T>(this: HasGroups<unknown, T>, test: InGroup<T>): LazyFrame<T>;
  /**
   * The groups that pass a test.
   * @example
   * df.lazy().groupBy("name").filter(g => g.rowCount > 1);
   */
  filter<H extends HasGroups<unknown, unknown>>(
    this: H,
    test: (group: GroupOf<H, RowsOf<H>>, key: H extends HasGroups<infer K, unknown> ? K : never) => unknown,
  ): H;
  /**
   * Sorts the rows within each group.
   * @example
   * df.lazy().groupBy("name").sortBy("age").head(1);
   */
  sortBy<H extends HasGroups<unknown, unknown>>(
    this: H,
    ...keys: readonly SortSelection<NoInfer<RowsOf<H>>>[]
  ): H;
  /**
   * The first sorted rows of each group: 5, unless told otherwise.
   * @example
   * df.lazy().sortBy("age").groupBy("name").head(2);
   */
  head<T>(this: HasGroups<unknown, T>, count?: number): LazyFrame<T>;
  /**
   * The last sorted rows of each group: 5, unless told otherwise.
   * @example
   * df.lazy().sortBy("age").groupBy("name").tail(2);
   */
  tail<T>(this: HasGroups<unknown, T>, count?: number): LazyFrame<T>;
  /**
   * The first of each group's sorted rows, or of those that pass a test.
   * @example
   * df.lazy().sortBy("age").groupBy("name").first();
   */
  first<T>(this: HasGroups<unknown, T>, test?: InGroup<T>): LazyFrame<T>;
  /**
   * The last of each group's sorted rows, or of those that pass a test.
   * @example
   * df.lazy().sortBy("age").groupBy("name").last();
   */
  last<T>(this: HasGroups<unknown, T>, test?: InGroup<T>): LazyFrame<T>;
  /**
   * The rows of all groups.
   * @example
   * df.lazy().groupBy("name").concat();
   */
  concat<T>(this: HasGroups<unknown, T>): LazyFrame<T>;
}

type Wide<K> = Promise<LazyFrame<Flat<K & Untyped>>>;
type Cells<N extends Stat, K, T> = (
  column: SelectionHolding<T, Accepted<N>>,
  options?: Demands[N][1],
) => Wide<K>;

/** A pivot table that waits to be told what its cells hold. That step runs a query for the names of the columns. */
export type LazyPivot<K, T> = {
  readonly [N in "countDistinct" | "sum" | "mean" | "std" | "variance" | "min" | "max" | "median"]: Cells<
    N,
    K,
    T
  >;
} & {
  /** The number of rows in each cell. */
  count(test?: (row: T) => unknown): Wide<K>;
  /** A percentile of a column in each cell, from 0 to 100. */
  percentile(level: number, column: SelectionHolding<T, Accepted<"percentile">>): Wide<K>;
  /** What a callback computes from each cell's rows. */
  aggregate(callback: (group: LazyGroup<T>) => unknown): Wide<K>;
  /** The keys of the rows. */
  groupBy<const S extends readonly KeySelection<T, S>[]>(...keys: S): LazyPivot<KeysFrom<T, S>, T>;
};

export interface LazyDividing {
  /**
   * Makes a column for each value of these columns.
   * @example
   * await df.lazy().groupBy("name").pivot("age").count();
   */
  pivot<H extends HasFrame, const S extends readonly KeySelection<RowsOf<H>, S>[]>(
    this: H,
    ...columns: S
  ): LazyPivot<H extends HasGroups<infer K, unknown> ? K : Gathered<never>, RowsOf<H>>;
  /**
   * Divides the rows into periods, with the empty ones between the first and the last.
   * @example
   * dataFrameOf({ at: [new Date()] }).lazy().resample("at", "month").count();
   */
  resample<H extends HasFrame, const C extends SelectionHolding<RowsOf<H>, Date>>(
    this: H,
    column: C,
    span: TimeSpan,
    options?: ZoneOption,
  ): LazyGroupBy<PeriodKeys<H, C>, RowsOf<H>> & HasEmptyGroups;
}

export interface LazyGrouping extends LazyDividing {
  /**
   * Divides the rows by their values in these columns, or by keys that are computed and named. Null is a key too.
   * @example
   * df.lazy().groupBy({ size: r => r.name.length }).count();
   */
  groupBy<T, const S extends readonly KeySelection<T, S>[]>(
    this: HasRows<T>,
    ...keys: S
  ): LazyGroupBy<KeysFrom<T, S>, T>;
  /**
   * Each different value of these columns, or of all, with its `count`, the most frequent first.
   * @example
   * df.lazy().valueCounts("name");
   */
  valueCounts<T, const S extends readonly (KeySelection<T, S> | ValueCountsOptions)[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyFrame<
    Counted<S extends readonly [] | readonly [{ normalize: boolean }] ? T : KeysFrom<T, S>, S[number]>
  >;
}

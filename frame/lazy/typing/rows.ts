import type { HasRows } from "../../handles/types.js";
import type { UnifiedAll } from "../../verbs/rows/concat.js";
import type { DistinctOptions } from "../../verbs/rows/distinct.js";
import type { Dropped, WithOptions } from "../../verbs/rows/drop-missing.js";
import type { ShuffleOptions } from "../../verbs/rows/sample.js";
import type { Descending, SortSelection } from "../../verbs/rows/sort.js";
import type { ComputedKey } from "../../verbs/selectors/expr.js";
import type { Gathered } from "../../verbs/typing/edits.js";
import type { IfVariable, Picked, Selection } from "../../verbs/typing/selection.js";
import type { IsLazy, LazyFrame } from "../types.js";

export interface LazyRowVerbs {
  /**
   * The rows that pass a test. The test becomes SQL.
   * @example
   * df.lazy().filter(r => r.name !== "Bob");
   */
  filter<T>(this: HasRows<T>, test: (row: T) => unknown): LazyFrame<T>;
  /**
   * The rows that do not pass a test.
   * @example
   * df.lazy().drop(r => r.name === "Bob");
   */
  drop<T>(this: HasRows<T>, test: (row: T) => unknown): LazyFrame<T>;
  /**
   * Drops the rows with a null in any of these columns, or in any column at all.
   * @example
   * df.lazy().dropNulls("age");
   */
  dropNulls<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyFrame<Dropped<T, S>>;
  dropNulls<T>(this: HasRows<T>, ...columnsAndOptions: WithOptions<T>): LazyFrame<T>;
  /**
   * Drops the rows with NaN in any of these columns, or in any column at all.
   * @example
   * df.lazy().dropNaNs("age");
   */
  dropNaNs<T, const S extends readonly Selection<T, S>[]>(this: HasRows<T>, ...columns: S): LazyFrame<T>;
  dropNaNs<T>(this: HasRows<T>, ...columnsAndOptions: WithOptions<T>): LazyFrame<T>;
  /**
   * Drops the rows with a null or NaN in any of these columns, or in any column at all.
   * @example
   * df.lazy().dropNA("age");
   */
  dropNA<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyFrame<Dropped<T, S>>;
  dropNA<T>(this: HasRows<T>, ...columnsAndOptions: WithOptions<T>): LazyFrame<T>;
  /**
   * Sorts the rows by these columns in turn. Nulls come last.
   * @example
   * df.lazy().sortBy("name", desc("age"));
   */
  sortBy<T, N extends string = never>(
    this: HasRows<T>,
    ...keys: readonly (SortSelection<NoInfer<T>> | IfVariable<N> | Descending<IfVariable<N>>)[]
  ): LazyFrame<T>;
  /**
   * Sorts the rows by these columns in turn, each from the greatest down. Nulls still come last.
   * @example
   * df.lazy().sortByDesc("age");
   */
  sortByDesc<T, N extends string = never>(
    this: HasRows<T>,
    ...keys: readonly (Selection<T> | IfVariable<N> | ComputedKey<NoInfer<T>>)[]
  ): LazyFrame<T>;
  /**
   * The first rows: 5, unless told otherwise. Without `sortBy` they may be any rows.
   * @example
   * df.lazy().sortBy("age").head(3);
   */
  head<T>(this: HasRows<T>, count?: number): LazyFrame<T>;
  /**
   * The last of the sorted rows: 5, unless told otherwise.
   * @example
   * df.lazy().sortBy("age").tail(3);
   */
  tail<T>(this: HasRows<T>, count?: number): LazyFrame<T>;
  /**
   * The sorted rows from `start` up to `end`.
   * @example
   * df.lazy().sortBy("age").slice(10, 20);
   */
  slice<T>(this: HasRows<T>, start?: number, end?: number): LazyFrame<T>;
  /**
   * The sorted rows, last first.
   * @example
   * df.lazy().sortBy("age").reverse();
   */
  reverse<T>(this: HasRows<T>): LazyFrame<T>;
  /**
   * At most `count` rows, drawn at random. A seed gives the same rows in each run, but not those of a frame in memory.
   * @example
   * df.lazy().sample(100, { seed: 42 });
   */
  sample<T>(this: HasRows<T>, count: number, options?: ShuffleOptions | number): LazyFrame<T>;
  /**
   * Each different row once. Given columns, it keeps only those.
   * @example
   * df.lazy().distinct("name");
   */
  distinct<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyFrame<S extends readonly [] ? T : Gathered<Picked<T, S>>>;
  /**
   * The first of the sorted rows, or the last, for each different value of these columns.
   * @example
   * df.lazy().sortBy("age").distinctBy("name");
   */
  distinctBy<T, N extends string = never>(
    this: HasRows<T>,
    ...keys: readonly (Selection<T> | IfVariable<N> | ComputedKey<NoInfer<T>> | DistinctOptions)[]
  ): LazyFrame<T>;
  /**
   * The rows of this frame and of the others. Columns are matched by name; one that a frame lacks is null there.
   * @example
   * df.lazy().concat(df.lazy());
   */
  concat<T, Others extends readonly (HasRows<unknown> & IsLazy)[]>(
    this: HasRows<T>,
    ...others: Others
  ): LazyFrame<UnifiedAll<T, Others>>;
}

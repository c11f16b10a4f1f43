import type { HasRows } from "../handles/types.js";
import type { Schema } from "../types/schema.js";
import type { GroupFields, IsGroup, Untyped } from "../verbs/typing/shape.js";
import type { LazyCast } from "./cast.js";
import type { LazyOutputs } from "./output/index.js";
import type { LazyPlotting } from "./plot/index.js";
import type { LazyCellVerbs, LazyFilling } from "./typing/cells.js";
import type { LazyColumnVerbs } from "./typing/columns.js";
import type { LazyColumn, LazyStatistics } from "./typing/frame-statistics.js";
import type { LazyGrouping } from "./typing/groups.js";
import type { LazyJoins } from "./typing/joins.js";
import type { LazyRowVerbs } from "./typing/rows.js";
import type { LazyWindows } from "./typing/windows.js";

declare const isLazy: unique symbol;

export interface IsLazy {
  readonly [isLazy]: true;
}

interface LazyVerbs
  extends
    LazyColumnVerbs,
    LazyCellVerbs,
    LazyFilling,
    LazyRowVerbs,
    LazyJoins,
    LazyGrouping,
    LazyWindows,
    LazyStatistics {}

/** A lazy frame's methods, without the accessors for its columns. */
export interface Lazy<out T>
  extends HasRows<T>, IsLazy, LazyVerbs, LazyOutputs<T>, LazyCast, LazyPlotting<T> {
  /** The names and types of the columns. It runs no query. */
  schema(): Schema;
  /** The names of the top-level columns. It runs no query. */
  columnNames(): string[];
  /** The query that `collect()` would run. */
  toSql(): string;
}

type LazyColumns<T> = {
  readonly [
    K in keyof T as K extends keyof Lazy<unknown> | keyof typeof Object.prototype | symbol ? never : K
  ]: IsGroup<T[K]> extends true ? LazyFrame<GroupFields<T[K]>> : LazyColumn<T[K]>;
};

/**
 * A table that stays where it is, in files or a database. Its verbs build one SQL query, which `collect()` runs.
 * @example
 * const large = (await scan("trips/*.parquet")).head(10);
 */
export type LazyFrame<T = Untyped> = Lazy<T> & LazyColumns<T>;

/** Any lazy frame, for code that works by names at run time. */
export type AnyLazyFrame = Lazy<Untyped>;

/** The lazy frame with the rows of the frame `F`. */
export type Lazily<F> = [F] extends [HasRows<infer T>] ? LazyFrame<T> : never;

/** A value that SQL can hold as a constant. */
export type Scalar = string | number | bigint | boolean | Date | null;

import type { ColumnVerbs } from "../verbs/columns/methods.js";
import type { GroupingVerbs } from "../verbs/grouping/methods.js";
import type { ColumnValueCounts } from "../verbs/grouping/value-counts.js";
import type { ToLazy } from "../lazy/output/index.js";
import type { Writers } from "../io/methods.js";
import type { JoinVerbs } from "../verbs/joins/methods.js";
import type { NestingVerbs } from "../verbs/nesting/methods.js";
import type { FramePresentation } from "../presentation/methods.js";
import type { RowVerbs } from "../verbs/rows/methods.js";
import type { SchemaMethods } from "../schemas/methods.js";
import type { StringApi } from "../verbs/selectors/methods.js";
import type { ColumnStatistics, FrameStatistics } from "../verbs/statistics/methods.js";
import type { GroupFields, IsGroup, Untyped } from "../verbs/typing/shape.js";
import type { ColumnWindows, FrameWindows } from "../verbs/windows/methods.js";
import type { TimeVerbs } from "../verbs/time/methods.js";
import type { ColumnBasics } from "../verbs/basics/column-basics.js";
import type { FrameBasics } from "../verbs/basics/frame-basics.js";
import type { ColumnCut } from "../verbs/bins/cut.js";
import type { MethodName } from "./reserved-names.js";

export type { MethodName };

declare const rowType: unique symbol;
declare const cellType: unique symbol;

/**
 * Carries a frame's row type. Methods take `T` from `this: HasRows<T>` and not from their interface. So a frame with
 * more columns is a frame with fewer, and the compiler makes no copy of every method for every schema.
 */
export interface HasRows<out T> {
  readonly [rowType]: T;
}

/** Carries a column's cell type, as `HasRows` does for frames. */
export interface HasCells<out V> {
  readonly [cellType]: V;
}

export interface FrameVerbs
  extends
    FrameBasics,
    StringApi,
    RowVerbs,
    ColumnVerbs,
    NestingVerbs,
    GroupingVerbs,
    JoinVerbs,
    FrameWindows,
    TimeVerbs,
    FrameStatistics,
    Writers,
    ToLazy,
    SchemaMethods {}

/** A frame's methods, without the accessors for its columns. */
export interface Frame<out T> extends HasRows<T>, FrameVerbs, FramePresentation<T> {
  [Symbol.iterator](): IterableIterator<Row<T>>;
}

/** What stands for a column whose cells are `V`: a frame for a group, else a `DataColumn`. */
export type ColumnOf<V> = IsGroup<V> extends true ? DataFrame<GroupFields<V>> : DataColumn<V>;

// A column named like a method that is not reserved has the types of both. Without the method's, a frame with that
// column could not be passed where fewer columns are asked for. So test for a column before testing for a callback.
type ColumnAccessors<T> = {
  readonly [K in keyof T as K extends MethodName | symbol ? never : K]: ColumnOf<Exclude<T[K], undefined>>;
};

// With `out`, a generic function can return a `DataFrame<T & U>` as a `DataFrame<T>`. The directives are doc comments so
// that they reach the declaration files.
export type Columns<
  /** @ts-expect-error The compiler honours `out` on a conditional type, but objects to it. */
  out T,
> = T extends unknown ? ColumnAccessors<T> : never;

/**
 * Methods that notebooks and libraries add. Each is a function with a `this: DataFrame<Schema>` parameter, and appears
 * on the frames that have that schema's columns.
 */
export interface FrameExtensions {}

// The receiver is matched by its alias: looking into it would need `Extensions` again, without end.
export type Extensions<out T> = {
  readonly [
    K in keyof FrameExtensions as K extends keyof T
      ? never
      : FrameExtensions[K] extends (this: DataFrame<infer Needed>, ...args: never) => void
        ? [T] extends [Needed]
          ? K
          : never
        : K
  ]: FrameExtensions[K];
};

/**
 * An immutable table whose rows have the type `T`. Each column is a property.
 * @example
 * const df: DataFrame<{ name: string; age: number | null }> = dataFrameOf("name", "age")("Alice", 15, "Bob", null);
 */
export type DataFrame<T = Untyped> = Frame<T> & Columns<T> & Extensions<T>;

/** A row is a plain object: a group in it is a nested object, and a frame column's cell is a frame. */
export type Row<T = Untyped> = T;

/**
 * One column, whose cells have the type `V`.
 * @example
 * df.age.mean();
 */
export interface DataColumn<out V = unknown>
  extends HasCells<V>, ColumnBasics, ColumnValueCounts, ColumnCut, ColumnStatistics, ColumnWindows {
  [Symbol.iterator](): IterableIterator<V>;
}

/** Any frame, for code that works by names at run time. */
export type AnyFrame = Frame<Untyped>;
export type AnyColumn = DataColumn<unknown>;

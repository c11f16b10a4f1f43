import type { DataColumn, Frame, HasCells, HasRows } from "../../handles/types.js";
import type { Filled } from "../../verbs/grouping/group-frame.js";
import type { GroupFields, IsGroup } from "../../verbs/typing/shape.js";

type Statistics =
  | "count"
  | "countDistinct"
  | "sum"
  | "mean"
  | "std"
  | "variance"
  | "min"
  | "max"
  | "median"
  | "percentile"
  | "quantile";
type OfRows =
  | `${"sum" | "mean" | "min" | "max" | "median" | "std"}Of`
  | `${"first" | "last"}${"" | "OrNull"}`
  | "minBy"
  | "maxBy";

type GroupColumn<V> = HasCells<V> &
  Pick<DataColumn<V>, Extract<keyof DataColumn, Statistics | "first" | "last" | "length" | "nullCount">>;

interface GroupRows<T> extends HasRows<T>, Pick<Frame<unknown>, Statistics | OfRows | "rowCount"> {
  /** The rows of the group that pass a test. */
  filter(test: (row: T) => unknown): LazyGroup<T, true>;
  /** The rows of the group that do not pass a test. */
  drop(test: (row: T) => unknown): LazyGroup<T, true>;
}

/** A group as a callback sees it: what SQL can compute from its rows. */
export type LazyGroup<T, CanBeEmpty = false> = GroupRows<T> & {
  readonly [K in keyof T as K extends keyof GroupRows<unknown> | symbol ? never : K]: IsGroup<
    T[K]
  > extends true
    ? LazyGroup<GroupFields<T[K]>, CanBeEmpty>
    : (CanBeEmpty extends true ? unknown : Filled<T[K]>) & GroupColumn<T[K]>;
};

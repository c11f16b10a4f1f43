import type { GroupStatistics, PivotStatistics } from "../statistics/methods.js";
import type { TimeVerbs } from "../time/methods.js";
import type { IsGroup, Untyped } from "../typing/shape.js";
import type { GroupWindows } from "../windows/methods.js";
import type { AggregateVerbs } from "./aggregate.js";
import type { GroupPivotVerbs, PivotVerbs } from "./pivot.js";
import type { WholeGroupVerbs } from "./whole-groups.js";
import type { DataFrame, MethodName } from "../../handles/types.js";
import type { HasEmptyGroups } from "../time/types.js";
import type { WithinGroupVerbs } from "./within-groups.js";
import type { GroupFilling } from "../filling/in-groups.js";

declare const groupTypes: unique symbol;
declare const pivotTypes: unique symbol;

/** Carries the types of a grouped frame's keys and rows, as `HasRows` does for a frame. */
export interface HasGroups<out K, out T> {
  readonly [groupTypes]: readonly [K, T];
}

export interface HasPivot<out K, out T> {
  readonly [pivotTypes]: readonly [K, T];
}

/**
 * A frame with rows `T`, divided by the key columns `K`.
 * @example
 * df.groupBy("city").aggregate(g => ({ n: g.rowCount }));
 */
export interface GroupBy<out K = Untyped, out T = Untyped>
  extends
    HasGroups<K, T>,
    AggregateVerbs,
    WholeGroupVerbs,
    WithinGroupVerbs,
    GroupFilling,
    GroupPivotVerbs,
    GroupStatistics,
    GroupWindows,
    TimeVerbs {}

/**
 * A pivot table with row keys `K` that waits to be told what its cells hold.
 * @example
 * df.groupBy("city").pivot("year").mean("price");
 */
export interface Pivot<out K = Untyped, out T = Untyped>
  extends HasPivot<K, T>, PivotVerbs, PivotStatistics {}

/** What a column is sure to have if it has a row and no null. */
interface Extremes<V> {
  /** The least value. A group has a row, so there is one. */
  min(): V;
  /** The greatest value. A group has a row, so there is one. */
  max(): V;
}

interface Averages extends Extremes<number> {
  /** The mean. A group has a row, so there is one. */
  mean(): number;
  /** The middle value, or the mean of the two middle ones. A group has a row, so there is one. */
  median(): number;
}

type Filled<V> = [V] extends [number]
  ? Averages
  : [V] extends [Date | string | boolean | bigint]
    ? Extremes<V>
    : null extends V
      ? unknown
      : IsGroup<V> extends true
        ? FilledColumns<V>
        : unknown;

type FilledColumns<T> = {
  readonly [K in keyof T as K extends MethodName | symbol ? never : K]: Filled<T[K]>;
};

/**
 * A group as a frame. It has a row, so a column without nulls has a `min`, `max`, `mean` and `median`.
 * @example
 * df.groupBy("city").aggregate(g => ({ range: g.age.max() - g.age.min() }));
 */
export type GroupFrame<T> = FilledColumns<T> & DataFrame<T>;

/** A group of the grouped frame `H`. */
export type GroupIn<H, T> = H extends HasEmptyGroups ? DataFrame<T> : GroupFrame<T>;

export type AnyGroupBy = GroupBy;
export type AnyPivot = Pivot;

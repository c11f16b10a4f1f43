import type { GroupStatistics, PivotStatistics } from "../statistics/methods.js";
import type { TimeVerbs } from "../time/methods.js";
import type { Untyped } from "../typing/shape.js";
import type { GroupWindows } from "../windows/methods.js";
import type { AggregateVerbs } from "./aggregate.js";
import type { GroupPivotVerbs, PivotVerbs } from "./pivot.js";
import type { WholeGroupVerbs } from "./whole-groups.js";
import type { DataFrame } from "../../handles/types.js";
import type { HasEmptyGroups } from "../time/types.js";
import type { WithinGroupVerbs } from "./within-groups.js";
import type { GroupFilling } from "../filling/in-groups.js";
import type { GroupFrame } from "./group-frame.js";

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

export type { GroupFrame };

/** A group of the grouped frame `H`. */
export type GroupIn<H, T> = H extends HasEmptyGroups ? DataFrame<T> : GroupFrame<T>;

export type AnyGroupBy = GroupBy;
export type AnyPivot = Pivot;

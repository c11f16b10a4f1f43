import { requireCount, requireName } from "../../messages/arguments.js";
import { frameData } from "../../storage/data.js";
import { wrapFrame } from "../../handles/frame.js";
import { allocate } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { rowRange, take } from "../../storage/take.js";
import { childrenOf, groupOf } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, Row } from "../../handles/types.js";
import { sortedRows, type SortSelection } from "../rows/sort.js";
import type { Untyped, With } from "../typing/shape.js";
import { callerOf, type GroupCallback } from "./each-group.js";
import { groupedOf, wrapGroupBy } from "./handle.js";
import type { AnyGroupBy, GroupBy, GroupIn, HasGroups } from "./types.js";
import { groupsAtOnce } from "./at-once.js";

export interface WholeGroupVerbs {
  /**
   * The keys, with one row for each group.
   * @example
   * df.groupBy("city").keys();
   */
  keys<K>(this: HasGroups<K, unknown>): DataFrame<K>;
  /**
   * The groups that pass a test.
   * @example
   * df.groupBy("city").filter(g => g.rowCount >= 10).concat();
   */
  filter<K, T, H = unknown>(
    this: HasGroups<K, T> & H,
    test: (group: GroupIn<H, T>, key: Row<K>) => unknown,
  ): GroupBy<K, T>;
  /**
   * An array of the callback's result for each group.
   * @example
   * df.groupBy("city").map((g, key) => `${key.city}: ${g.rowCount}`);
   */
  map<K, T, R, H = unknown>(
    this: HasGroups<K, T> & H,
    callback: (group: GroupIn<H, T>, key: Row<K>) => R,
  ): R[];
  /**
   * Sorts the rows inside each group. The groups keep their order.
   * @example
   * df.groupBy("city").sortBy(desc("age")).head(3);
   */
  sortBy<K, T>(this: HasGroups<K, T>, ...keys: readonly SortSelection<NoInfer<T>>[]): GroupBy<K, T>;
  /**
   * The first rows of each group, as one frame: 5, unless told otherwise.
   * @example
   * df.groupBy("city").head(1);
   */
  head<T>(this: HasGroups<unknown, T>, count?: number): DataFrame<T>;
  /**
   * The last rows of each group, as one frame: 5, unless told otherwise.
   * @example
   * df.groupBy("city").tail(1);
   */
  tail<T>(this: HasGroups<unknown, T>, count?: number): DataFrame<T>;
  /**
   * All rows as one frame again, group after group.
   * @example
   * df.groupBy("city").concat();
   */
  concat<T>(this: HasGroups<unknown, T>): DataFrame<T>;
  /**
   * One row for each group: its keys, and its rows in a frame column, named "group" unless told otherwise.
   * @example
   * df.groupBy("city").toDataFrame("people");
   */
  toDataFrame<K, T, const N extends string = "group">(
    this: HasGroups<K, T>,
    name?: N,
  ): string extends N ? DataFrame<With<K, Untyped>> : DataFrame<With<K, { [_ in N]: DataFrame<T> }>>;
}

function ends(verb: "head" | "tail", handle: AnyGroupBy, count: number): AnyFrame {
  requireCount(verb, "the number of rows", count);
  const { data, groups } = groupedOf(handle);
  const { offsets, rows } = groups.layout;
  const kept = allocate(Int32Array, Math.min(rows.length, groups.count * count));
  let at = 0;
  for (let g = 0; g < groups.count; g++) {
    const size = Math.min(count, offsets[g + 1] - offsets[g]);
    const start = verb === "head" ? offsets[g] : offsets[g + 1] - size;
    for (let k = 0; k < size; k++) kept[at++] = rows[start + k];
  }
  return wrapFrame(take(data, kept.subarray(0, at)));
}

export const wholeGroupVerbs: Implementation<WholeGroupVerbs> = {
  keys(this: AnyGroupBy): AnyFrame {
    return wrapFrame(groupedOf(this).keys);
  },
  filter(this: AnyGroupBy, test: GroupCallback): AnyGroupBy {
    const grouped = groupedOf(this);
    const { data, keys, groups } = grouped;
    const passes = callerOf("filter", grouped, test);
    const kept = groupsAtOnce(grouped, test) ?? rowRange(0, groups.count).filter((group) => passes(group));
    const [rows, remaining] = groups.only(kept);
    return wrapGroupBy({ ...grouped, data: take(data, rows), keys: take(keys, kept), groups: remaining });
  },
  map(this: AnyGroupBy, callback: GroupCallback): unknown[] {
    const call = callerOf("map", groupedOf(this), callback);
    return Array.from({ length: groupedOf(this).groups.count }, (_, group) => call(group));
  },
  sortBy(this: AnyGroupBy, ...keys: unknown[]): AnyGroupBy {
    const grouped = groupedOf(this);
    const order = sortedRows("sortBy", grouped.data, keys);
    const groups = grouped.groups.among(order);
    return wrapGroupBy({ ...grouped, data: take(grouped.data, order), groups });
  },
  head(this: AnyGroupBy, count: number = 5): AnyFrame {
    return ends("head", this, count);
  },
  tail(this: AnyGroupBy, count: number = 5): AnyFrame {
    return ends("tail", this, count);
  },
  concat(this: AnyGroupBy): AnyFrame {
    const { data, groups } = groupedOf(this);
    return wrapFrame(take(data, groups.layout.rows));
  },
  toDataFrame(this: AnyGroupBy, name: string = "group"): AnyFrame {
    const { data, keys, groups } = groupedOf(this);
    const cells = frameData(groups.layout.offsets, take(data, groups.layout.rows));
    const columns = [...childrenOf(keys), { name: requireName("toDataFrame", name), data: cells }];
    return wrapFrame(groupOf("toDataFrame", columns, keys.length));
  },
};

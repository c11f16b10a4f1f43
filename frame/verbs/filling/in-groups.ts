import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { rowReader } from "../../engine/values/cells.js";
import { type Data, groupData } from "../../storage/data.js";
import { gatherInt32 } from "../../storage/gather.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { CHILD } from "../../handles/symbols.js";
import type { Located } from "../../storage/tree.js";
import { keepingType } from "../columns/change.js";
import type { FillClause } from "../columns/update-types.js";
import { groupCaller } from "../grouping/each-group.js";
import type { Grouped } from "../grouping/handle.js";
import { Results } from "../grouping/results.js";
import type { GroupFrame, HasGroups } from "../grouping/types.js";
import type { Picked, Selection } from "../typing/selection.js";

type AfterRow<T> = [group: GroupFrame<T>, index: number];

/** Each group is filled from its own rows. The result is the whole frame, with its rows in their first order. */
export interface GroupFilling {
  /**
   * Replaces the nulls in some columns, group by group.
   * @example
   * df.groupBy("city").fillNulls("age").perCol(age => age.mean());
   */
  fillNulls<T, const S extends readonly Selection<T>[]>(
    this: HasGroups<unknown, T>,
    ...columns: S
  ): FillClause<T, Picked<T, S>, "fill", AfterRow<T>>;
  /**
   * Replaces the NaNs in some columns, group by group. Nulls stay.
   * @example
   * df.groupBy("city").fillNaNs("ratio").forward();
   */
  fillNaNs<T, const S extends readonly Selection<T>[]>(
    this: HasGroups<unknown, T>,
    ...columns: S
  ): FillClause<T, Picked<T, S>, "fillNaN", AfterRow<T>>;
  /**
   * Replaces both the nulls and the NaNs in some columns, group by group.
   * @example
   * df.groupBy("city").fillNA("ratio").with((r, g) => g.ratio.median({ skipNaN: true }));
   */
  fillNA<T, const S extends readonly Selection<T>[]>(
    this: HasGroups<unknown, T>,
    ...columns: S
  ): FillClause<T, Picked<T, S>, "fillNA", AfterRow<T>>;
}

/** For each gap, what the callback gives for its group's part of the column. A group without gaps is not asked. */
export function perGroup(
  verb: string,
  { groups, keys }: Grouped,
  { name, data }: Located,
  gaps: Int32Array,
  callback: (column: unknown) => unknown,
): Data {
  requireSynchronous(verb, callback);
  const call = groupCaller(verb, groupData([name], [data], data.length), groups, rowReader(keys), (group) =>
    callback(Reflect.get(group, CHILD).call(group, 0)),
  );
  const owners = gatherInt32(groups.ids, gaps);
  const [results, isAsked] = [new Results(groups.count), allocate(Uint8Array, groups.count)];
  for (const group of owners) {
    if (!isAsked[group]) results.set(group, call(group));
    isAsked[group] = 1;
  }
  return keepingType(take(results.finish(verb), owners), data);
}

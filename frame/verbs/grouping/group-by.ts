import { type GroupData, hasOwnOrder, intData } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { take } from "../../storage/take.js";
import { groupOf } from "../../storage/tree.js";
import type { AnyFrame, HasRows } from "../../handles/types.js";
import { groupRows } from "../../engine/keys/groups.js";
import { type KeyColumn, type KeySelection, type KeysFrom, resolveKeys } from "./keys.js";
import { type Grouped, wrapGroupBy } from "./handle.js";
import type { AnyGroupBy, GroupBy } from "./types.js";
import { type SortKey, sortRows } from "../../engine/keys/sort-rows.js";

export interface GroupByVerbs {
  /**
   * Divides the rows by their values in these columns, or by keys that are computed and named.
   * Groups come in order of first appearance; null is a key too.
   * @example
   * df.groupBy("city", { adult: r => r.age >= 18 }).mean("age");
   */
  groupBy<T, const S extends readonly KeySelection<T, S>[]>(
    this: HasRows<T>,
    ...keys: S
  ): GroupBy<KeysFrom<T, S>, T>;
}

export function groupByColumns(verb: string, data: GroupData, columns: readonly KeyColumn[]): Grouped {
  const keyColumns = groupOf(verb, columns, data.length);
  const groups = groupRows(keyColumns.columns, data.length);
  const keys = groups.count === data.length ? keyColumns : take(keyColumns, groups.firstRows);
  const computedKeys = columns.filter((column) => column.isComputed).map((column) => column.name);
  return withBinsInOrder(verb, {
    data,
    keys,
    keyPaths: columns.map((column) => column.path),
    computedKeys,
    groups,
  });
}

/** The same groups, in the order of these sort keys, which have a row for each group. */
export function sortGroups(verb: string, grouped: Grouped, by: readonly SortKey[]): Grouped {
  const order = sortRows(by, grouped.keys.length, verb);
  return { ...grouped, keys: take(grouped.keys, order), groups: grouped.groups.reordered(order) };
}

/** Puts the bins of `cut` in their own order. Any other key keeps its order of first appearance. */
function withBinsInOrder(verb: string, grouped: Grouped): Grouped {
  const { columns, length } = grouped.keys;
  const leading = columns.slice(0, columns.findLastIndex(hasOwnOrder) + 1);
  const by = leading.map((key) => ({ data: hasOwnOrder(key) ? key : intData(groupRows([key], length).ids) }));
  return by.length > 0 ? sortGroups(verb, grouped, by) : grouped;
}

export const groupByVerbs: Implementation<GroupByVerbs> = {
  groupBy(this: AnyFrame, ...keys: unknown[]): AnyGroupBy {
    const data = dataOf(this);
    return wrapGroupBy(groupByColumns("groupBy", data, resolveKeys("groupBy", data, keys)));
  },
};

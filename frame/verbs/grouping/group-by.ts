import type { GroupData } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { take } from "../../storage/take.js";
import { groupOf } from "../../storage/tree.js";
import type { AnyFrame, HasRows } from "../../handles/types.js";
import { groupRows } from "../../engine/keys/groups.js";
import { type KeyColumn, type KeySelection, type KeysFrom, resolveKeys } from "./keys.js";
import { type Grouped, wrapGroupBy } from "./handle.js";
import type { AnyGroupBy, GroupBy } from "./types.js";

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
  return { data, keys, keyPaths: columns.map((column) => column.path), computedKeys, groups };
}

export const groupByVerbs: Implementation<GroupByVerbs> = {
  groupBy(this: AnyFrame, ...keys: unknown[]): AnyGroupBy {
    const data = dataOf(this);
    return wrapGroupBy(groupByColumns("groupBy", data, resolveKeys("groupBy", data, keys)));
  },
};

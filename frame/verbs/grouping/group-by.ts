import type { GroupData } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { take } from "../../storage/take.js";
import { groupOf, type Located } from "../../storage/tree.js";
import type { AnyFrame, HasRows } from "../../handles/types.js";
import { groupRows } from "../../engine/keys/groups.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Gathered } from "../typing/edits.js";
import type { Picked, Selection } from "../typing/selection.js";
import { type Grouped, wrapGroupBy } from "./handle.js";
import type { AnyGroupBy, GroupBy } from "./types.js";

export interface GroupByVerbs {
  /**
   * Divides the rows by their values in these columns. Groups come in order of first appearance; null is a key too.
   * @example
   * df.groupBy("city").mean("age");
   */
  groupBy<T, const S extends readonly Selection<T>[]>(
    this: HasRows<T>,
    ...keys: S
  ): GroupBy<Gathered<Picked<T, S>>, T>;
}

export function groupByColumns(verb: string, data: GroupData, columns: readonly Located[]): Grouped {
  const keyColumns = groupOf(verb, columns, data.length);
  const groups = groupRows(keyColumns.columns, data.length);
  const keys = groups.count === data.length ? keyColumns : take(keyColumns, groups.firstRows);
  return { data, keys, keyPaths: columns.map((column) => column.path), groups };
}

export const groupByVerbs: Implementation<GroupByVerbs> = {
  groupBy(this: AnyFrame, ...keys: unknown[]): AnyGroupBy {
    const data = dataOf(this);
    return wrapGroupBy(groupByColumns("groupBy", data, resolveColumns("groupBy", data, keys)));
  },
};

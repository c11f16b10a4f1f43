import { locate } from "../../handles/column.js";
import { groupData, type GroupData, intData } from "../../storage/data.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { take } from "../../storage/take.js";
import { childrenOf, freeName, type Located } from "../../storage/tree.js";
import type { AnyColumn, AnyFrame, DataFrame, HasCells, HasRows } from "../../handles/types.js";
import { sortRows } from "../../engine/keys/sort-rows.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Gathered } from "../typing/edits.js";
import type { Picked, Selection } from "../typing/selection.js";
import type { FreeName } from "../joins/types.js";
import type { IsUntyped, With } from "../typing/shape.js";
import { groupByColumns } from "./group-by.js";
import { withName, spellingsOf } from "../../types/names.js";

type Counted<K> =
  IsUntyped<K> extends true
    ? K
    : With<K, { [_ in "count" extends keyof K ? FreeName<"count", keyof K> : "count"]: number }>;

export interface ValueCountsVerbs {
  /**
   * Each different value of these columns, or of all, with its `count`, the most frequent first. Null is counted too.
   * @example
   * df.valueCounts("city");
   */
  valueCounts<T, const S extends readonly Selection<T>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Counted<S extends readonly [] ? T : Gathered<Picked<T, S>>>>;
}

export interface ColumnValueCounts {
  /**
   * Each different `value` with its `count`, the most frequent first. Null is counted too.
   * @example
   * df.city.valueCounts();
   */
  valueCounts<V>(this: HasCells<V>): DataFrame<{ value: V; count: number }>;
}

function countValues(data: GroupData, columns: readonly Located[]): AnyFrame {
  const { keys, groups } = groupByColumns("valueCounts", data, columns);
  const counts = intData(groups.sizes);
  const table = groupData(
    withName(keys.names, { name: freeName("count", new Set(spellingsOf(keys.names))) }),
    [...keys.columns, counts],
    keys.length,
  );
  return wrapFrame(take(table, sortRows([{ data: counts, descending: true }], keys.length)));
}

export const valueCountsVerbs: Implementation<ValueCountsVerbs> = {
  valueCounts(this: AnyFrame, ...columns: unknown[]): AnyFrame {
    const data = dataOf(this);
    return countValues(
      data,
      columns.length > 0 ? resolveColumns("valueCounts", data, columns) : childrenOf(data),
    );
  },
};

export const columnValueCounts: Implementation<ColumnValueCounts> = {
  valueCounts(this: AnyColumn): AnyFrame {
    const data = groupData(["value"], [locate(this).data], this.length);
    return countValues(data, childrenOf(data));
  },
};

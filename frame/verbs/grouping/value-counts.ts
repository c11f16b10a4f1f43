import { locate } from "../../handles/column.js";
import { type Data, floatData, groupData, type GroupData, intData } from "../../storage/data.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { take } from "../../storage/take.js";
import { childrenOf, freeName, type Located } from "../../storage/tree.js";
import type { AnyColumn, AnyFrame, DataFrame, HasCells, HasRows } from "../../handles/types.js";
import { sortRows } from "../../engine/keys/sort-rows.js";
import { requireFlag, requireOptions } from "../../messages/arguments.js";
import { type KeySelection, type KeysFrom, resolveKeys, splitKeys } from "./keys.js";
import type { FreeName } from "../joins/types.js";
import type { IsUntyped, With } from "../typing/shape.js";
import { groupByColumns } from "./group-by.js";
import { withName, spellingsOf } from "../../types/names.js";

export interface ValueCountsOptions {
  /** Also give each value's `share` of the rows, from 0 to 1. */
  readonly normalize?: boolean;
}

type WithNumber<K, N extends string> = With<
  K,
  { [_ in N extends keyof K ? FreeName<N, keyof K> : N]: number }
>;

export type Counted<K, Option> =
  IsUntyped<K> extends true
    ? K
    : [Extract<Option, { normalize: true }>] extends [never]
      ? WithNumber<K, "count">
      : WithNumber<WithNumber<K, "count">, "share">;

export interface ValueCountsVerbs {
  /**
   * Each different value of these columns, or of all, with its `count`, the most frequent first. Null is counted too.
   * @example
   * df.valueCounts("city", { normalize: true }); // city, count, share
   */
  valueCounts<T, const S extends readonly (KeySelection<T, S> | ValueCountsOptions)[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<
    Counted<S extends readonly [] | readonly [{ normalize: boolean }] ? T : KeysFrom<T, S>, S[number]>
  >;
}

export interface ColumnValueCounts {
  /**
   * Each different `value` with its `count`, the most frequent first. Null is counted too.
   * @example
   * df.city.valueCounts();
   */
  valueCounts<V, const O extends ValueCountsOptions = never>(
    this: HasCells<V>,
    options?: O,
  ): DataFrame<
    [Extract<O, { normalize: true }>] extends [never]
      ? { value: V; count: number }
      : { value: V; count: number; share: number }
  >;
}

function beside(table: GroupData, name: string, column: Data): GroupData {
  const names = withName(table.names, { name: freeName(name, new Set(spellingsOf(table.names))) });
  return groupData(names, [...table.columns, column], table.length);
}

function countValues(data: GroupData, columns: readonly Located[], options: ValueCountsOptions): AnyFrame {
  requireOptions("valueCounts", options, ["normalize"]);
  const { keys, groups } = groupByColumns("valueCounts", data, columns);
  const counts = intData(groups.sizes);
  let table = beside(keys, "count", counts);
  if (requireFlag("valueCounts", "normalize", options.normalize, false))
    table = beside(
      table,
      "share",
      floatData(new Float64Array(groups.sizes).map((size) => size / data.length)),
    );
  return wrapFrame(take(table, sortRows([{ data: counts, descending: true }], keys.length)));
}

export const valueCountsVerbs: Implementation<ValueCountsVerbs> = {
  valueCounts(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const data = dataOf(this);
    const [keys, options] = splitKeys(args);
    return countValues(
      data,
      keys.length > 0 ? resolveKeys("valueCounts", data, keys) : childrenOf(data),
      options,
    );
  },
};

export const columnValueCounts: Implementation<ColumnValueCounts> = {
  valueCounts(this: AnyColumn, options: ValueCountsOptions = {}): AnyFrame {
    const data = groupData(["value"], [locate(this).data], this.length);
    return countValues(data, childrenOf(data), options);
  },
};

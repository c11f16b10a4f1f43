import { rowsWhere } from "../columns/change.js";
import { requireFlag } from "../../messages/arguments.js";
import { type Data, frameData, groupData, listData } from "../../storage/data.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { splitOptions } from "../../messages/options.js";
import { take } from "../../storage/take.js";
import { childrenOf, withColumn, withoutColumns } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import { groupRows, Groups } from "../../engine/keys/groups.js";
import { innermost } from "../selectors/narrow.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Changed } from "../typing/change.js";
import type { PicksOf } from "../typing/descriptions.js";
import type { Picked, Selection } from "../typing/selection.js";

interface ImplodeOptions {
  /** Whether nulls are left out of the lists. By default they stay. */
  readonly dropNulls?: boolean;
}

export interface Imploding {
  /**
   * Makes one row of those that agree in all other columns. These columns, by default all, become lists, and groups
   * become frame columns.
   * @example
   * df.select("city", "name").implode("name");
   */
  implode<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Changed<T, S extends readonly [] ? PicksOf<T, []> : Picked<T, S>, "implode", false>>;
  /**
   * Implodes some columns, and can leave their nulls out.
   * @example
   * df.implode("tag", { dropNulls: true });
   */
  implode<T, const S extends Selection<T>, const O extends ImplodeOptions>(
    this: HasRows<T>,
    columns: S,
    options: O,
  ): DataFrame<Changed<T, Picked<T, [S]>, "implode", O extends { dropNulls: true } ? true : false>>;
}

function collected(data: Data, groups: Groups, dropNulls: boolean): Data {
  if (dropNulls && data.validity) {
    const present = rowsWhere(data.length, (i) => isValid(data.validity, i));
    return collected(
      take(data, present),
      new Groups(
        present.map((row) => groups.ids[row]),
        groups.count,
      ),
      false,
    );
  }
  const { offsets, rows } = groups.layout;
  const items = take(data, rows);
  return items.type === "group"
    ? frameData(offsets, groupData(items.names, items.columns, items.length))
    : listData(offsets, items);
}

export const imploding: Implementation<Imploding> = {
  implode(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const root = dataOf(this);
    const [selection, options] = splitOptions<ImplodeOptions>("implode", args, ["dropNulls"]);
    const dropNulls = requireFlag("implode", "dropNulls", options.dropNulls, false);
    const columns =
      selection.length > 0 ? innermost(resolveColumns("implode", root, selection)) : childrenOf(root);
    if (columns.length === 0) return this;
    const groups = groupRows(
      withoutColumns(
        root,
        columns.map(({ path }) => path),
      ).columns,
      root.length,
    );
    let result = take(root, groups.firstRows);
    for (const { path, data } of columns)
      result = withColumn("implode", result, path, collected(data, groups, dropNulls));
    return wrapFrame(result);
  },
};

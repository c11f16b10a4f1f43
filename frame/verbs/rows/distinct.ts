import { TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { groupOf } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { groupRows } from "../../engine/keys/groups.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Gathered } from "../typing/edits.js";
import type { Picked, Selection } from "../typing/selection.js";
import { keepRows } from "./filter.js";

export interface DistinctVerbs {
  /**
   * Each different row once, in order of first appearance. Given columns, it keeps only those.
   * @example
   * df.distinct("city", "year");
   */
  distinct<T, const S extends readonly Selection<T>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<S extends readonly [] ? T : Gathered<Picked<T, S>>>;
  /**
   * The first whole row for each different value of these columns.
   * @example
   * df.distinctBy("name");
   */
  distinctBy<T>(this: HasRows<T>, ...columns: readonly Selection<T>[]): DataFrame<T>;
}

export const distinctVerbs: Implementation<DistinctVerbs> = {
  distinct(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    let data = dataOf(this);
    if (selection.length > 0)
      data = groupOf("distinct", resolveColumns("distinct", data, selection), data.length);
    return keepRows(wrapFrame(data), groupRows(data.columns, data.length).firstRows);
  },
  distinctBy(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    const data = dataOf(this);
    const keys = resolveColumns("distinctBy", data, selection).map((column) => column.data);
    if (keys.length === 0) {
      throw new TypeframeError("distinctBy", "no column was selected", {
        hint: "To compare whole rows, use distinct().",
      });
    }
    return keepRows(this, groupRows(keys, data.length).firstRows);
  },
};

import { TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { groupOf } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { groupRows } from "../../engine/keys/groups.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Gathered } from "../typing/edits.js";
import type { IfVariable, Picked, Selection } from "../typing/selection.js";
import { keepRows } from "./filter.js";
import { requireOneOf } from "../../messages/arguments.js";
import { splitOptions } from "../../messages/options.js";
import type { ComputedKey } from "../selectors/expr.js";

export interface DistinctOptions {
  /** Which of the rows with one value to keep. The first, unless told otherwise. */
  readonly keep?: "first" | "last";
}

export interface DistinctVerbs {
  /**
   * Each different row once, in order of first appearance. Given columns, it keeps only those.
   * @example
   * df.distinct("city", "year");
   */
  distinct<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<S extends readonly [] ? T : Gathered<Picked<T, S>>>;
  /**
   * The first whole row, or the last, for each different value of these columns. Rows keep their order.
   * @example
   * df.distinctBy("name", { keep: "last" });
   */
  distinctBy<T, N extends string = never>(
    this: HasRows<T>,
    ...keys: readonly (Selection<T> | IfVariable<N> | ComputedKey<NoInfer<T>> | DistinctOptions)[]
  ): DataFrame<T>;
}

export const distinctVerbs: Implementation<DistinctVerbs> = {
  distinct(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    let data = dataOf(this);
    if (selection.length > 0)
      data = groupOf("distinct", resolveColumns("distinct", data, selection), data.length);
    return keepRows(wrapFrame(data), groupRows(data.columns, data.length).firstRows);
  },
  distinctBy(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const [selection, { keep = "first" }] = splitOptions<DistinctOptions>("distinctBy", args, ["keep"]);
    requireOneOf("distinctBy", "keep", keep, ["first", "last"]);
    const data = dataOf(this);
    const keys = resolveColumns("distinctBy", data, selection).map((column) => column.data);
    if (keys.length === 0) {
      throw new TypeframeError("distinctBy", "no column was selected", {
        hint: "To compare whole rows, use distinct().",
      });
    }
    const groups = groupRows(keys, data.length);
    return keepRows(this, keep === "first" ? groups.firstRows : groups.lastRows().sort());
  },
};

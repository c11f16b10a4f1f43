import { TypeframeError } from "../../messages/error.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyFrame, ColumnOf, DataFrame, HasRows } from "../../handles/types.js";
import type { CellOfColumnLike, ColumnLike } from "../make/from-column-like.js";
import { innermost } from "../selectors/narrow.js";
import type { Changed } from "../typing/change.js";
import type { Pick, Picked, PickedInOrder, Selection } from "../typing/selection.js";
import { dataFromSource } from "./add.js";
import { changeColumns } from "./change.js";
import { clause, requireColumns } from "./clause.js";
import { callOnColumn } from "./update.js";

type Replaced<T, Ps extends Pick, C> = Changed<T, Ps, "set", CellOfColumnLike<C>>;

type EachReplaced<T, List, Cs> = [List, Cs] extends [
  [infer P extends Pick, ...infer Ps],
  [infer C, ...infer Rest],
]
  ? EachReplaced<Replaced<T, P, C>, Ps, Rest>
  : T;

export interface ReplaceClause<T, S> {
  /**
   * A function from each whole column to its replacement. A group is given as a frame.
   * @example
   * df.replace("info").with(info => info.remove("age"));
   */
  with<C extends ColumnLike>(
    callback: (column: ColumnOf<Picked<T, S>["value"]>) => C,
  ): DataFrame<Replaced<T, Picked<T, S>, C>>;
  /**
   * An array or a column for each, in order.
   * @example
   * df.replace("age").with([16, 21]);
   */
  with<Cs extends ColumnLike[]>(
    ...columns: Cs
  ): DataFrame<
    number extends PickedInOrder<T, S>["length"] | Cs["length"]
      ? Replaced<T, Picked<T, S>, Cs[number]>
      : EachReplaced<T, PickedInOrder<T, S>, Cs>
  >;
}

export interface Replacing {
  /**
   * Puts whole new columns in the place of others. The names stay.
   * @example
   * df.replace("sales").with(sales => sales.cumSum());
   */
  replace<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): ReplaceClause<T, S>;
}

export const replacing: Implementation<Replacing> = {
  replace(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    const columns = innermost(requireColumns("replace", root, selection));
    return clause("replace", {
      with(...given: unknown[]): AnyFrame {
        const callback =
          typeof given[0] === "function" ? (given[0] as (column: unknown) => unknown) : undefined;
        if (!callback && given.length !== columns.length) {
          throw new TypeframeError(
            "replace",
            `got ${given.length} new columns for ${columns.length} old ones`,
            {
              hint: "Give one for each, or a function that makes each from the old one.",
            },
          );
        }
        return changeColumns("replace", root, columns, (column, i) =>
          dataFromSource(
            "replace",
            root,
            column.name,
            callback ? callOnColumn("replace", column, callback) : given[i],
          ),
        );
      },
    });
  },
};

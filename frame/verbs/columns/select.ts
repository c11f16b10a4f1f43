import type { Resolved } from "../typing/shape.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { groupOf, withoutColumns } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import type { Remnant } from "../selectors/narrow.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { GatheredInOrder, Without } from "../typing/edits.js";
import type { Selector } from "../selectors/selector.js";
import type { Children, Except } from "../typing/descriptions.js";
import type { Pick, Picked, PickedInOrder, Selection } from "../typing/selection.js";

/**
 * `all().except("a")` is typed as `remove("a")` is, which spares the compiler a type for each column that stays. An
 * argument of type `any` would match that too, so it is tested for first.
 */
type Selected<T, S extends readonly unknown[]> = 0 extends 1 & S[0]
  ? AllPicked<T, S>
  : S extends readonly [
        Selector<
          Except<Children<[]>, infer Left extends Pick<readonly [string]>>,
          readonly string[],
          unknown
        >,
      ]
    ? Without<T, Left>
    : AllPicked<T, S>;

type AllPicked<T, S> = GatheredInOrder<Picked<T, S>, PickedInOrder<T, S>>;

export interface Selecting {
  /**
   * Only these columns, in this order. A nested column comes to the top under its own name.
   * @example
   * df.select(c => [c.fullName.firstName, c.age]);
   */
  select<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<T extends unknown ? Resolved<Selected<T, S>> : never>;
  /**
   * All but these columns. A group that loses its last column goes too.
   * @example
   * df.remove("id", c => c.info.height);
   */
  remove<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Without<T, Picked<T, S>>>;
}

export const selecting: Implementation<Selecting> = {
  select(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    const root = dataOf(this);
    const columns = resolveColumns("select", root, selection).map(
      (column: Remnant) => column.whole ?? column,
    );
    return wrapFrame(groupOf("select", [...new Set(columns)], root.length));
  },
  remove(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    const root = dataOf(this);
    return wrapFrame(
      withoutColumns(
        root,
        resolveColumns("remove", root, selection).map(({ path }) => path),
      ),
    );
  },
};

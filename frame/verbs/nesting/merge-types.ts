import type { DataFrame, HasRows } from "../../handles/types.js";
import type { PutAt, NameOrPath } from "../columns/add.js";
import type { Without } from "../typing/edits.js";
import type { HasUnknown, Pick, Picked, PickedInOrder, Selection } from "../typing/selection.js";
import type { DescribedPicks } from "../typing/descriptions.js";
import type { Cell, Resolved } from "../typing/shape.js";

export interface MergeInto<T, Ps extends Pick, V> {
  /**
   * The name or path of the new column, which takes the place of the old ones.
   * @example
   * df.merge("first", "last").by(" ").into("name");
   */
  into<const N extends NameOrPath>(name: N): DataFrame<PutAt<Without<T, Ps>, N, V>>;
}

/** The text is null only if every column may be. */
type Text<Ps extends Pick> =
  | string
  | ([
      Ps extends unknown
        ? null extends Ps["value"]
          ? never
          : [HasUnknown<Ps>] extends [never]
            ? Ps
            : never
        : never,
    ] extends [never]
      ? null
      : never);

type Values<List extends readonly Pick[], V> = number extends List["length"]
  ? V[]
  : { [I in keyof List]: List[I]["value"] };

export interface MergeClause<T, Ps extends Pick, Cells extends readonly unknown[]> extends MergeInto<
  T,
  Ps,
  readonly Cell<Cells[number]>[]
> {
  /**
   * Joins the values as text, with a separator. Nulls are left out, and nothing but nulls gives null.
   * @example
   * df.merge("city", "country").by(", ").into("place");
   */
  by(
    separator: string,
  ): MergeInto<T, Ps, T extends unknown ? Resolved<Text<Extract<DescribedPicks<T, Ps>, Pick>>> : never>;
  /**
   * Makes one value of each row's values, with a function.
   * @example
   * df.merge("year", "month").by(([year, month]) => new Date(Date.UTC(year, month - 1))).into("start");
   */
  by<R>(combine: (values: Cells, index: number) => R): MergeInto<T, Ps, Cell<R>>;
  /**
   * Leaves the nulls out.
   * @example
   * df.merge("phone1", "phone2").notNull().into("phones");
   */
  notNull(): MergeClause<T, Ps, Exclude<Cells[number], null>[]>;
}

export interface Merging {
  /**
   * Makes one column of several: a list, or with `by` a text or any other value. To match rows, use `join`.
   * @example
   * df.merge("first", "last").by(" ").into("name");
   */
  merge<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): MergeClause<T, Picked<T, S>, Values<PickedInOrder<T, S>, Picked<T, S>["value"]>>;
}

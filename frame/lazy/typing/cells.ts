import type { HasRows } from "../../handles/types.js";
import type { Converted } from "../../verbs/columns/convert.js";
import type { Alike, Widened } from "../../verbs/columns/update-types.js";
import type { HasGroups } from "../../verbs/grouping/types.js";
import type { Changed } from "../../verbs/typing/change.js";
import type { Pick, Picked, Selection } from "../../verbs/typing/selection.js";
import type { Cell } from "../../verbs/typing/shape.js";
import type { HasFrame, RowsOf } from "../../verbs/windows/types.js";
import type { LazyFrame, Scalar } from "../types.js";
import type { LazyGroup } from "./group-view.js";

export interface LazyCellSteps<T, Ps extends Pick, How extends "set" | "some", V, Allowed> {
  /** The new value: a function of the cell and its row, or a constant. */
  with<R extends Allowed>(callback: (cell: V, row: T) => R): LazyFrame<Changed<T, Ps, How, Cell<R>>>;
  with<R extends Scalar & Allowed>(value: R): LazyFrame<Changed<T, Ps, How, Cell<Widened<R>>>>;
  /** The new value of each cell that is not null. Nulls stay. */
  notNull<R extends Allowed>(
    callback: (cell: Exclude<V, null>, row: T) => R,
  ): LazyFrame<Changed<T, Ps, How extends "set" ? "map" : How, Cell<R>>>;
}

export interface LazyUpdateClause<
  T,
  Ps extends Pick,
  How extends "set" | "some" = "set",
  V = Ps["value"],
> extends LazyCellSteps<T, Ps, How, V, Alike<Ps["value"]>> {
  /** Only the cells that pass a test. */
  where<W extends V>(test: (cell: V, row: T) => cell is W): LazyUpdateClause<T, Ps, "some", W>;
  where(test: (cell: V, row: T) => unknown): LazyUpdateClause<T, Ps, "some", V>;
}

type Target = "int" | "float" | "bigint" | "boolean" | "string" | "date" | "timestamp";

export interface LazyConvertClause<T, Ps extends Pick> extends LazyCellSteps<
  T,
  Ps,
  "set",
  Ps["value"],
  unknown
> {
  /** Converts to a type, exactly: a value that does not fit stops the query. With a `?` after the type, it becomes null. */
  to<N extends Target | `${Target}?`>(type: N): LazyFrame<Changed<T, Ps, "map", Converted<N, object>>>;
}

export interface LazyCellVerbs {
  /**
   * Gives the cells of some columns new values, in all rows or in some.
   * @example
   * df.lazy().update("name").with(name => name.trim());
   */
  update<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyUpdateClause<T, Picked<T, S>>;
  /**
   * Changes the type of some columns, by its name or with a function.
   * @example
   * df.lazy().convert("age").to("float");
   */
  convert<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyConvertClause<T, Picked<T, S>>;
}

type GroupArgument<H> = H extends HasGroups<unknown, infer T> ? [group: LazyGroup<T>] : [];

export interface LazyFillClause<
  H,
  Ps extends Pick,
  How extends "fill" | "fillNaN" | "fillNA",
  T = RowsOf<H>,
> {
  /** The value to fill with: a constant, or a function of the row and, after `groupBy`, its group. */
  with<R>(callback: (row: T, ...group: GroupArgument<H>) => R): LazyFrame<Changed<T, Ps, How, Cell<R>>>;
  with<R extends Scalar>(value: R): LazyFrame<Changed<T, Ps, How, Cell<Widened<R>>>>;
  /** The nearest value above, in the order of `sortBy`. */
  forward(): LazyFrame<Changed<T, Ps, "carry">>;
  /** The nearest value below, in the order of `sortBy`. */
  backward(): LazyFrame<Changed<T, Ps, "carry">>;
}

export interface LazyFilling {
  /**
   * Replaces the nulls in some columns.
   * @example
   * df.lazy().fillNulls("age").with(0);
   */
  fillNulls<H extends HasFrame, const S extends readonly Selection<RowsOf<H>, S>[]>(
    this: H,
    ...columns: S
  ): LazyFillClause<H, Picked<RowsOf<H>, S>, "fill">;
  /**
   * Replaces the NaNs in some columns.
   * @example
   * df.lazy().fillNaNs("age").with(0);
   */
  fillNaNs<H extends HasFrame, const S extends readonly Selection<RowsOf<H>, S>[]>(
    this: H,
    ...columns: S
  ): LazyFillClause<H, Picked<RowsOf<H>, S>, "fillNaN">;
  /**
   * Replaces the nulls and the NaNs in some columns.
   * @example
   * df.lazy().fillNA("age").with(0);
   */
  fillNA<H extends HasFrame, const S extends readonly Selection<RowsOf<H>, S>[]>(
    this: H,
    ...columns: S
  ): LazyFillClause<H, Picked<RowsOf<H>, S>, "fillNA">;
}

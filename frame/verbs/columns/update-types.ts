import type { ColumnOf, DataFrame, HasRows } from "../../handles/types.js";
import type { ColumnInfo } from "../selectors/narrow.js";
import type { OfNumbers } from "../statistics/typing/arguments.js";
import type { Interpolated, InterpolateOptions } from "../time/types.js";
import type { Changed } from "../typing/change.js";
import type { Pick } from "../typing/selection.js";
import type { Cell, IsGroup } from "../typing/shape.js";

/** A value that can stand in for a function that gives it. */
export type Constant =
  string | number | bigint | boolean | Date | readonly unknown[] | Record<string, unknown> | null;

/** The steps that end `update` and `convert`. The cells to change are `V`, and the new ones must be `Allowed`. */
export interface CellSteps<T, Ps extends Pick, How extends "set" | "some", V, Allowed> {
  /**
   * The new cell: a function of the old one and its row, or a value.
   * @example
   * df.update("price").with((price, row) => price * row.rate);
   */
  with<R extends Allowed>(
    callback: (cell: V, row: T, index: number) => R,
  ): DataFrame<Changed<T, Ps, How, Cell<R>>>;
  with<R extends Constant & Allowed>(value: R): DataFrame<Changed<T, Ps, How, Cell<Widened<R>>>>;
  /**
   * Like `with`, but nulls stay and the function never sees one.
   * @example
   * df.update("name").notNull(name => name.trim());
   */
  notNull<R extends Allowed>(
    callback: (cell: Exclude<V, null>, row: T, index: number) => R,
  ): DataFrame<Changed<T, Ps, How extends "set" ? "map" : How, Cell<R>>>;
  /**
   * One value for each column, from the whole column.
   * @example
   * df.update("age").where(age => age < 0).perCol(column => column.median());
   */
  perCol<R extends Allowed>(
    callback: (column: ColumnOf<Ps["value"]>) => R,
  ): DataFrame<Changed<T, Ps, How, Cell<R>>>;
  /**
   * The new cell, from its row and a description of its column.
   * @example
   * df.update("first", "last").perRowCol((row, column) => `${column.name}${row.id}`);
   */
  perRowCol<R extends Allowed>(
    callback: (row: T, column: ColumnInfo, index: number) => R,
  ): DataFrame<Changed<T, Ps, How, Cell<R>>>;
}

/** What `update` may put in a column of `V`. A change of type is left to `convert`. */
export type Alike<V> = [V] extends [null] ? unknown : Likes<V>["cell"] | null | undefined;
/** Reached through a property, `Like` works in a generic function too. */
type Likes<V> = V extends unknown ? { cell: Like<V> } : never;
type Like<V> =
  V extends HasRows<infer Row>
    ? V | readonly Like<Row>[]
    : V extends readonly (infer Item)[]
      ? readonly (Like<Item> | null)[]
      : IsGroup<V> extends true
        ? { [K in keyof V]: Like<V[K]> | null }
        : Widened<V>;

/** `How` is `"some"` once rows have been singled out, and `V` is what the cells of those rows may be. */
export interface UpdateClause<
  T,
  Ps extends Pick,
  How extends "set" | "some" = "set",
  V = Ps["value"],
> extends CellSteps<T, Ps, How, V, Alike<Ps["value"]>> {
  /**
   * Only the cells that pass a test.
   * @example
   * df.update("age").where(age => age < 0).with(null);
   */
  where<W extends V>(test: (cell: V, row: T, index: number) => cell is W): UpdateClause<T, Ps, "some", W>;
  where(test: (cell: V, row: T, index: number) => unknown): UpdateClause<T, Ps, "some", V>;
  /**
   * Only the rows at these positions. A negative one counts from the end.
   * @example
   * df.update("city").at(0, -1).with("Paris");
   */
  at(...rows: number[]): UpdateClause<T, Ps, "some", V>;
}

/** `0` stands for a number, and not for itself. */
export type Widened<R> = R extends string
  ? string
  : R extends number
    ? number
    : R extends bigint
      ? bigint
      : R extends boolean
        ? boolean
        : R;

/** `How` tells which cells are filled, and `Rest` what a function of the row is given after the row. */
export interface FillClause<
  T,
  Ps extends Pick,
  How extends "fill" | "fillNaN" | "fillNA",
  Rest extends unknown[] = [index: number],
> {
  /**
   * What to put there: a value, or a function of the row.
   * @example
   * df.fillNulls("nickname").with(row => row.name);
   */
  with<R>(callback: (row: T, ...rest: Rest) => R): DataFrame<Changed<T, Ps, How, Cell<R>>>;
  with<R extends Constant>(value: R): DataFrame<Changed<T, Ps, How, Cell<Widened<R>>>>;
  /**
   * One value for each column, from the whole column.
   * @example
   * df.fillNulls("age", "height").perCol(column => column.mean());
   */
  perCol<R>(callback: (column: ColumnOf<Ps["value"]>) => R): DataFrame<Changed<T, Ps, How, Cell<R>>>;
  /**
   * The nearest value above. Cells before the first value stay as they are.
   * @example
   * df.fillNulls("price").forward();
   */
  forward(): DataFrame<Changed<T, Ps, "carry">>;
  /**
   * The nearest value below. Cells after the last value stay as they are.
   * @example
   * df.fillNulls("price").backward();
   */
  backward(): DataFrame<Changed<T, Ps, "carry">>;
  /**
   * The point on the straight line between the values around it. Cells at either end stay as they are.
   * @example
   * df.fillNulls("price").interpolate();
   */
  interpolate(this: OfNumbers<Ps["value"]>, options?: InterpolateOptions<T>): DataFrame<Interpolated<T, Ps>>;
}

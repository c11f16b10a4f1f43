import type { HasRows } from "../../handles/types.js";
import type { CellFrom, FieldsFrom, NameOrPath, PutAt } from "../../verbs/columns/add.js";
import type { GroupPath, Relocated } from "../../verbs/columns/destination.js";
import type { OnlyColumns } from "../../verbs/columns/rename.js";
import type {
  CamelCased,
  RenamedBy,
  RenamedInto,
  RenamedToCamelCase,
} from "../../verbs/columns/rename-types.js";
import type { Exploded, ExplodeOptions } from "../../verbs/nesting/explode-types.js";
import type { Flattened, FlattenedAll, FlattenOptions } from "../../verbs/nesting/flatten-types.js";
import type { ColumnInfo } from "../../verbs/selectors/narrow.js";
import type { Gathered, GatheredInOrder, Outermost, Without } from "../../verbs/typing/edits.js";
import type { Extended, Merged, OneColumn } from "../../verbs/typing/put.js";
import type { Pick, Picked, PickedInOrder, Selection, Selections } from "../../verbs/typing/selection.js";
import type { Flat, Name, Resolved, Untyped } from "../../verbs/typing/shape.js";
import type { Spliced } from "../../verbs/typing/splice.js";
import type { LazyFrame, Scalar } from "../types.js";

export interface LazyRenameClause<T, S> {
  /** The new names, one for each column in order. */
  into<const N extends readonly string[]>(
    ...names: N
  ): LazyFrame<RenamedInto<T, Picked<T, S>, PickedInOrder<T, S>, N>>;
  into(name: (column: ColumnInfo) => string): LazyFrame<Flat<Without<T, Picked<T, S>> & Untyped>>;
  /** Writes the names in camelCase. */
  toCamelCase(): LazyFrame<RenamedToCamelCase<T, Picked<T, S>>>;
}

export interface LazyGroupClause<T, Ps extends Pick> {
  /** The name of the group. */
  into<const G extends NameOrPath>(group: G): LazyFrame<Relocated<T, Ps, Gathered<Ps>, GroupPath<T, G>>>;
}

type LazyMaker<T> = ((row: T) => unknown) | Scalar;

export interface LazyColumnVerbs {
  /**
   * Only these columns, in this order.
   * @example
   * df.lazy().select("name", "age");
   */
  select<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyFrame<T extends unknown ? Resolved<GatheredInOrder<Picked<T, S>, PickedInOrder<T, S>>> : never>;
  /**
   * All but these columns.
   * @example
   * df.lazy().remove("age");
   */
  remove<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyFrame<Without<T, Picked<T, S>>>;
  /**
   * Renames columns. They stay where they are.
   * @example
   * df.lazy().rename("age").into("years");
   */
  rename<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyRenameClause<T, S>;
  /**
   * Renames top-level columns, from each key to its value.
   * @example
   * df.lazy().rename({ age: "years" });
   */
  rename<T, const M extends { readonly [_ in Name<T>]?: string }>(
    this: HasRows<T>,
    names: M & OnlyColumns<T, M>["names"],
  ): LazyFrame<RenamedBy<T, M>>;
  /**
   * Writes every name in camelCase.
   * @example
   * df.lazy().renameToCamelCase();
   */
  renameToCamelCase<T>(this: HasRows<T>): LazyFrame<CamelCased<T>>;
  /**
   * Adds a column last, from a function of the row or a constant. The function becomes SQL.
   * @example
   * df.lazy().add("initial", r => r.name.slice(0, 1));
   */
  add<T, const N extends NameOrPath, S extends LazyMaker<T>>(
    this: HasRows<T>,
    name: N,
    source: S,
  ): LazyFrame<PutAt<T, N, CellFrom<S>>>;
  /**
   * Adds several columns. Every function sees the row as it was before.
   * @example
   * df.lazy().add({ size: r => r.name.length, page: 1 });
   */
  add<T, A extends Record<string, LazyMaker<T>>>(
    this: HasRows<T>,
    columns: A,
  ): LazyFrame<Extended<T, FieldsFrom<A>>>;
  /**
   * Adds a first column that counts the sorted rows from 0.
   * @example
   * df.lazy().sortBy("name").addId();
   */
  addId<T, N extends string = "id">(
    this: HasRows<T>,
    name?: N,
  ): LazyFrame<T extends unknown ? Merged<OneColumn<N, number>, T> : never>;
  /**
   * Puts columns in a group, which is a struct in SQL.
   * @example
   * df.lazy().group("name", "age").into("person");
   */
  group<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): LazyGroupClause<T, Outermost<Picked<T, S>>>;
  /**
   * Replaces groups with their columns.
   * @example
   * df.lazy().group("name", "age").into("person").ungroup("person");
   */
  ungroup<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...groups: S
  ): LazyFrame<Spliced<T, Picked<T, S>>>;
  /**
   * Brings the columns of these groups, or of all, to the top.
   * @example
   * df.lazy().flatten();
   */
  flatten<T, const S extends Selections<T, S>>(
    this: HasRows<T>,
    ...groups: S
  ): LazyFrame<Flattened<T, Picked<T, S>, Record<never, never>>>;
  flatten<T, const S extends Selection<T>, const O extends FlattenOptions>(
    this: HasRows<T>,
    groups: S,
    options: O,
  ): LazyFrame<Flattened<T, Picked<T, [S]>, O>>;
  flatten<T, const O extends FlattenOptions = Record<never, never>>(
    this: HasRows<T>,
    options?: O,
  ): LazyFrame<FlattenedAll<T, O>>;
  /**
   * A row for each item of one list or frame column.
   * @example
   * dataFrameOf({ tags: [["a", "b"]] }).lazy().explode("tags");
   */
  explode<T, const S extends Selection<T>, const O extends ExplodeOptions = object>(
    this: HasRows<T>,
    column: S,
    options?: O,
  ): LazyFrame<Exploded<T, Picked<T, [S]>, O>>;
}

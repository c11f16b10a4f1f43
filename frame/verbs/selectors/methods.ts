import type { ColumnOf, DataColumn, DataFrame, HasRows } from "../../handles/types.js";
import type { LooseSelection, Picked } from "../typing/selection.js";
import type { GroupFields, IsGroup, KnownName, Untyped } from "../typing/shape.js";
import type { CellOf, TypeName } from "./type-names.js";

/** A name that completes to the known ones. Any other is checked when it runs. */
export type AnyName<T> = KnownName<T> | (string & {});

type Found<V> = { cell: V; column: ColumnOf<V> };

/** Reached through a property, the answer works in a generic function too. */
type Lookup<T, S, Otherwise> = T extends unknown
  ? Found<unknown extends Picked<T, S>["value"] ? Otherwise : Picked<T, S>["value"]>
  : never;

/** The cells of the one column that `S` selects. Where the compiler does not know them, they are `Otherwise`. */
export type CellAt<T, S, Otherwise = unknown> = Lookup<T, S, Otherwise>["cell"];

export type ColumnAt<T, S, Type extends TypeName | undefined> = Lookup<T, S, CellOf<Type>>["column"];

export type GroupAt<T, S> = DataFrame<
  IsGroup<CellAt<T, S>> extends true ? GroupFields<CellAt<T, S>> : Untyped
>;

export type FramesAt<T, S> = DataColumn<CellAt<T, S, DataFrame | null>>;

export interface StringApi {
  /**
   * The column of a name, even one that is also a method's. If a type is given, it is checked.
   * @example
   * df.col("count").sum();
   */
  col<T, N extends AnyName<T>, Type extends TypeName | undefined = undefined>(
    this: HasRows<T>,
    name: N,
    type?: Type,
  ): ColumnAt<T, N, Type>;
  /**
   * One column, by name, accessor or selector. If a type is given, it is checked.
   * @example
   * df.getColumn(colGroup("info").col("height"));
   */
  getColumn<T, const S extends LooseSelection<T>, Type extends TypeName | undefined = undefined>(
    this: HasRows<T>,
    column: S,
    type?: Type,
  ): ColumnAt<T, S, Type>;
  /**
   * One column group, as a frame.
   * @example
   * df.getColumnGroup("info").getColumn("age");
   */
  getColumnGroup<T, const S extends LooseSelection<T>>(this: HasRows<T>, column: S): GroupAt<T, S>;
  /**
   * One column whose cells are frames.
   * @example
   * df.getFrameColumn("pets").get(0);
   */
  getFrameColumn<T, const S extends LooseSelection<T>>(this: HasRows<T>, column: S): FramesAt<T, S>;
  /**
   * Whether there is a top-level column of this name.
   * @example
   * df.hasColumn("age"); // true
   */
  hasColumn(name: string): boolean;
}

import type { DataFrame, HasRows } from "../../handles/types.js";
import type { Changed } from "../typing/change.js";
import type {
  HasUnknown,
  IsUnion,
  Pick,
  Picked,
  Selection,
  Selections,
  UnknownPick,
} from "../typing/selection.js";
import type { IsGroup, IsUntyped, KnownName, Resolved } from "../typing/shape.js";

export interface ExplodeOptions {
  /** Whether a row whose list is empty goes, as it does by default, or stays with a null. */
  readonly dropEmpty?: boolean;
}

/** `null` if some rows may be padded with it. */
export type Padding<Ps extends Pick, O> = true extends IsUnion<Ps> | HasUnknown<Ps>
  ? null
  : false extends O["dropEmpty" & keyof O]
    ? null
    : never;

export type Exploded<T, Ps extends Pick, O = object> = T extends unknown
  ? Resolved<Changed<T, Ps, "explode", Padding<Ps, O>>>
  : never;
type Cells = readonly unknown[] | HasRows<unknown>;

export type Explodable<T, P extends string[] = []> =
  | {
      [K in KnownName<T>]: IsGroup<T[K]> extends true
        ? Explodable<NonNullable<T[K]>, [...P, K]>
        : unknown extends T[K]
          ? UnknownPick<Cells>
          : [Extract<T[K], Cells>] extends [never]
            ? never
            : [T[K]] extends [Cells | null]
              ? Pick<[...P, K]>
              : UnknownPick<Cells>;
    }[KnownName<T>]
  | (IsUntyped<T> extends true ? UnknownPick<Cells> : never);

export interface Exploding {
  /**
   * Makes a row for each item of a list, or each row of a frame cell, which becomes a group. An empty list gives no
   * row, and a null gives one. Several columns run side by side, the shorter padded with null.
   * @example
   * df.explode("tags");
   */
  explode<T, const S extends Selections<T, S>>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Exploded<T, Picked<T, S>>>;
  /**
   * Explodes some columns, and can keep the rows whose lists are empty.
   * @example
   * df.explode("tags", { dropEmpty: false });
   */
  explode<T, const S extends Selection<T>, const O extends ExplodeOptions>(
    this: HasRows<T>,
    columns: S,
    options: O,
  ): DataFrame<Exploded<T, Picked<T, [S]>, O>>;
  /**
   * Explodes every list and frame column.
   * @example
   * df.explode({ dropEmpty: false });
   */
  explode<T, const O extends ExplodeOptions = object>(
    this: HasRows<T>,
    options?: O,
  ): DataFrame<Exploded<T, Extract<Explodable<T>, Pick>, O>>;
}

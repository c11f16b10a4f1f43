import type { DataFrame, HasRows } from "../../handles/types.js";
import type { CouldBe, Inside, UnknownCells } from "./edits.js";
import type { Revived, WithPicks } from "./put.js";
import type { HasUnknown, KnownPicks, Pick } from "./selection.js";
import type { Cell, Flat, GroupFields, IsGroup, RowFrom, Untyped, Resolved } from "./shape.js";

export type NullOf<V> = null extends V ? null : never;

/** What a list or a frame cell is made of. */
export type ItemOf<V> = unknown extends V
  ? unknown
  : V extends HasRows<infer Row>
    ? Row
    : V extends readonly (infer Item)[]
      ? Item
      : never;

type Callable = (...args: never[]) => unknown;
type Properties<V> = V extends unknown
  ? { [K in keyof V as V[K] extends Callable ? never : K]: V[K] }
  : never;
type UnfoldedObject<V> = [V] extends [ReadonlyMap<unknown, unknown>] ? Untyped : RowFrom<Properties<V>>;
type Scalar = string | number | bigint | boolean | Date | HasRows<unknown> | null;

type Unfolded<V> = unknown extends V
  ? unknown
  : [V] extends [Scalar | readonly (Scalar | readonly unknown[])[]]
    ? V
    : IsGroup<V> extends true
      ? V
      : [NonNullable<V>] extends [readonly (infer Item)[]]
        ? DataFrame<GroupFields<UnfoldedObject<NonNullable<Item>> | NullOf<Item>>> | NullOf<V>
        : UnfoldedObject<NonNullable<V>> | NullOf<V>;

/** What each kind of change makes of cells `V`. `R` is what the verb was given, mostly a cell type. */
interface Changes<V, R> {
  /** Nulls alone do not tell a type, so the column keeps its own. */
  set: [R] extends [null] ? V | null : R;
  /** Some rows are set. */
  some: Cell<V | R>;
  fill: null extends V ? Cell<Exclude<V, null> | R> : V;
  /** Cells move to other rows. */
  carry: V;
  /** Nulls and NaNs are set. */
  fillNA: [Extract<V, number | null>] extends [never] ? V : Cell<Exclude<V, null> | R>;
  implode: unknown extends V
    ? unknown
    : IsGroup<V> extends true
      ? DataFrame<GroupFields<R extends true ? NonNullable<V> : V>>
      : readonly (R extends true ? Exclude<V, null> : V)[];
  /** Nulls stay, in these and the following. */
  map: [R] extends [null] ? V | null : R | NullOf<V>;
  fillNaN: [Extract<V, number>] extends [never] ? V : Cell<V | R>;
  explode: ItemOf<V> | NullOf<V> | R;
  unfold: Unfolded<V>;
}

export type Change = keyof Changes<never, never>;
type KeepsNulls = "map" | "fillNaN" | "explode" | "unfold";

type ChangedGroup<V, Fields, How> = How extends KeepsNulls ? Fields | NullOf<V> : Revived<V, Fields, Fields>;
type Seen<V, How> = How extends KeepsNulls ? NonNullable<V> : GroupFields<V>;

type ChangedKnown<T, Ps extends Pick, How extends Change, R, Heads = Ps["path"][0]> = Flat<{
  [K in keyof T]: K extends Heads
    ? [Inside<Ps, K>] extends [never]
      ? Changes<T[K], R>[How]
      : IsGroup<T[K]> extends true
        ? ChangedGroup<T[K], ChangedKnown<Seen<T[K], How>, Inside<Ps, K>, How, R>, How>
        : T[K]
    : T[K];
}>;

/** A column that may have been picked is of its old type or of the new. `never` is for one that may be a group. */
type MaybeCell<V, Cells, How extends Change, R> =
  CouldBe<V, Cells> extends true
    ? true extends IsGroup<V> | IsGroup<Changes<V, R>[How]>
      ? never
      : V | Changes<V, R>[How]
    : IsGroup<V> extends true
      ? ChangedGroup<V, MaybeChanged<Seen<V, How>, Cells, How, R>, How>
      : V;

type MaybeChanged<T, Cells, How extends Change, R> = Flat<
  {
    [K in keyof T as [MaybeCell<T[K], Cells, How, R>] extends [never] ? never : K]: MaybeCell<
      T[K],
      Cells,
      How,
      R
    >;
  } & Untyped
>;

/** `T` once the picked columns have been changed where they stand, as `changeColumns` does it. */
export type Changed<T, Ps extends Pick, How extends Change, R = never> = T extends unknown
  ? Resolved<
      [HasUnknown<Ps>] extends [never]
        ? ChangedKnown<WithPicks<T, Ps>, Ps, How, R>
        : MaybeChanged<ChangedKnown<T, KnownPicks<Ps>, How, R>, UnknownCells<Ps>, How, R>
    >
  : never;

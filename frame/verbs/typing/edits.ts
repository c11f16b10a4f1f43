import type { HasUnknown, KnownPicks, Leaf, Pick } from "./selection.js";
import type { Flat, IsGroup, IsUntyped, KnownName, Untyped, Resolved } from "./shape.js";

/** The picked columns side by side, each under its own name. */
export type Gathered<Ps extends Pick> = Flat<
  { [P in Ps as Leaf<P["path"]>]: P["value"] } & ([HasUnknown<Ps>] extends [never] ? unknown : Untyped)
>;

/** The same as `Gathered`, but hovers show the columns in the order of `List`, if that is known. */
export type GatheredInOrder<Ps extends Pick, List extends readonly Pick[]> = number extends List["length"]
  ? Gathered<Ps>
  : Flat<{
      [I in keyof List as I extends `${number}` ? Leaf<Extract<List[I], Pick>["path"]> : never]: Extract<
        List[I],
        Pick
      >["value"];
    }>;

/** The picks that lie inside the group `K`, with their paths from there. */
export type Inside<Ps extends Pick, K> =
  Ps extends Pick<readonly [K & string, ...infer Rest extends [string, ...string[]]], infer V>
    ? Pick<Rest, V>
    : never;

/** The pick of the column `K` itself. */
export type Here<Ps extends Pick, K> = Extract<Ps, Pick<readonly [K & string]>>;

/** `T` with each picked column given the cell type in its pick. Unknown picks could be any column: see the caller. */
export type Retyped<T, Ps extends Pick> = T extends unknown
  ? Resolved<
      Flat<{
        [K in keyof T]: [Here<Ps, K>] extends [never]
          ? [Inside<Ps, K>] extends [never]
            ? T[K]
            : Retyped<NonNullable<T[K]>, Inside<Ps, K>> | Extract<T[K], null>
          : Here<Ps, K>["value"];
      }>
    >
  : never;

/** `T` with no null in the picked columns, nor in the groups above them. */
export type NullFree<T, Ps extends Pick> = Flat<{
  [K in keyof T]: [Inside<Ps, K>] extends [never]
    ? [Extract<Ps, Pick<readonly [K & string]>>] extends [never]
      ? T[K]
      : Exclude<T[K], null>
    : NullFree<NonNullable<T[K]>, Inside<Ps, K>>;
}>;

type Remaining<V, Ps extends Pick> = [Ps] extends [never]
  ? V
  : IsGroup<V> extends true
    ? Without<NonNullable<V>, Ps> | Extract<V, null>
    : V;

type IsGone<V, Ps extends Pick, K> = [Here<Ps, K>] extends [never]
  ? [KnownName<Without<NonNullable<V>, Inside<Ps, K>>>] extends [never]
    ? true
    : false
  : true;

/** `true` for a group that has lost every known column, but may have others. */
type MayRemain<V, Ps extends Pick, K> = [Here<Ps, K>] extends [never]
  ? unknown extends V
    ? true
    : IsUntyped<Without<NonNullable<V>, Inside<Ps, K>>> & IsGone<V, Ps, K>
  : false;

type WithoutKnown<T, Ps extends Pick, Heads = Ps["path"][0]> = Flat<
  {
    [K in keyof T as K extends Heads ? (IsGone<T[K], Ps, K> extends true ? never : K) : K]: K extends Heads
      ? Remaining<T[K], Inside<Ps, K>>
      : T[K];
  } & (true extends { [K in Heads & keyof T]: MayRemain<T[K], Ps, K> }[Heads & keyof T] ? Untyped : unknown)
>;

/** The cell types of the picks that the compiler cannot name. */
export type UnknownCells<Ps extends Pick> = Exclude<Ps, KnownPicks<Ps>>["value"];

/** Whether a column with cells `V` could be among columns whose cells are `Cells`. */
export type CouldBe<V, Cells> = unknown extends V | Cells
  ? true
  : [NonNullable<V>] extends [never]
    ? true
    : [Extract<NonNullable<V>, Cells> | Extract<NonNullable<Cells>, V>] extends [never]
      ? false
      : true;

type SureCell<V, Cells> =
  CouldBe<V, Cells> extends true
    ? never
    : IsGroup<V> extends true
      ? [KnownName<Sure<NonNullable<V>, Cells>>] extends [never]
        ? never
        : Sure<NonNullable<V>, Cells> | Extract<V, null>
      : V;

/** What is still known of `T` once something has happened to some columns whose cells are `Cells`. */
export type Sure<T, Cells> = unknown extends Cells
  ? Untyped
  : Flat<
      {
        [K in keyof T as [SureCell<T[K], Cells>] extends [never] ? never : K]: SureCell<T[K], Cells>;
      } & Untyped
    >;

/** `T` without the picked columns, as `withoutColumns` leaves it. Those that may have been picked become unknown. */
export type Without<T, Ps extends Pick> = T extends unknown
  ? Resolved<
      [HasUnknown<Ps>] extends [never]
        ? WithoutKnown<T, Ps>
        : Sure<WithoutKnown<T, KnownPicks<Ps>>, UnknownCells<Ps>>
    >
  : never;

/** `U` where the compiler knows all the picks; else only what is sure to be left of `T`. */
export type IfKnown<T, Ps extends Pick, U> = [HasUnknown<Ps>] extends [never] ? U : Without<T, Ps>;

/** Leaves out the picks that lie inside another one of them. */
export type Outermost<
  Ps extends Pick,
  Paths extends readonly string[] = KnownPicks<Ps>["path"],
> = Ps extends unknown ? (Ps["path"] extends readonly [...Paths, string, ...string[]] ? never : Ps) : never;

import type { HasUnknown, Leaf, Pick } from "./selection.js";
import type { Flat, IsGroup, Untyped } from "./shape.js";

/** The picked columns side by side, each under its own name. */
export type Gathered<Ps extends Pick> = Flat<
  { [P in Ps as Leaf<P["path"]>]: P["value"] } & ([HasUnknown<Ps>] extends [never] ? unknown : Untyped)
>;

/** The picks that lie inside the group `K`, with their paths from there. */
export type Inside<Ps extends Pick, K> =
  Ps extends Pick<readonly [K & string, ...infer Rest extends [string, ...string[]]], infer V>
    ? Pick<Rest, V>
    : never;

type Here<Ps extends Pick, K> = Extract<Ps, Pick<readonly [K & string]>>;

/** `T` with each picked column given the cell type in its pick. Unknown picks could be any column: see the caller. */
export type Retyped<T, Ps extends Pick> = Flat<{
  [K in keyof T]: [Here<Ps, K>] extends [never]
    ? [Inside<Ps, K>] extends [never]
      ? T[K]
      : Retyped<NonNullable<T[K]>, Inside<Ps, K>> | Extract<T[K], null>
    : Here<Ps, K>["value"];
}>;

type Remaining<V, Ps extends Pick> = [Ps] extends [never]
  ? V
  : IsGroup<V> extends true
    ? Without<NonNullable<V>, Ps> | Extract<V, null>
    : V;

type IsGone<V, Ps extends Pick, K> = [Here<Ps, K>] extends [never]
  ? [Inside<Ps, K>] extends [never]
    ? false
    : [keyof Without<NonNullable<V>, Inside<Ps, K>>] extends [never]
      ? true
      : false
  : true;

/** `T` without the picked columns, as `withoutColumns` leaves it. If they are not known, nothing is. */
export type Without<T, Ps extends Pick> = [HasUnknown<Ps>] extends [never]
  ? Flat<{ [K in keyof T as IsGone<T[K], Ps, K> extends true ? never : K]: Remaining<T[K], Inside<Ps, K>> }>
  : Untyped;

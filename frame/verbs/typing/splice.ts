import type { Here, Inside, Without } from "./edits.js";
import type { WithPicks } from "./put.js";
import type { HasUnknown, Pick } from "./selection.js";
import type {
  Flat,
  GroupFields,
  IsGroup,
  IsUntyped,
  KnownName,
  Nullable,
  Untyped,
  Resolved,
} from "./shape.js";

export type Intersection<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer I) => void
  ? I
  : never;

/** The columns that take the place of one with cells `V`: `Given`, or else the group's own. */
type FieldsOf<V, Given> = [Given] extends [never]
  ? IsGroup<V> extends true
    ? GroupFields<V>
    : Untyped
  : null extends V
    ? Nullable<Given>
    : Given;

type Inner<V, Ps extends Pick, Given> = [Ps] extends [never]
  ? V
  : IsGroup<V> extends true
    ? SplicedKnown<NonNullable<V>, Ps, Given> | Extract<V, null>
    : V;

/** For each column at the top of `T` that is picked or holds a picked one, what stands in its place. */
type Parts<T, Ps extends Pick, Given> = {
  [K in Ps["path"][0] & keyof T]: [Here<Ps, K>] extends [never]
    ? { [_ in K]: Inner<T[K], Inside<Ps, K>, Given> }
    : FieldsOf<Inner<T[K], Inside<Ps, K>, Given>, Given>;
};

/** Only its keys matter: they are the new names, each at the place of the column that it came from. */
type Order<T, P, Heads extends keyof P = keyof P> = {
  [K in keyof T as K extends Heads ? KnownName<P[K]> : K]: 0;
};

/** `T` with the columns `P[K]` in the place of each column `K`. */
export type Assembled<
  T,
  P,
  New = Intersection<P[keyof P]>,
  O = Order<T, P>,
  Added extends keyof New = keyof New,
  Old extends keyof T = keyof T,
> = Flat<
  { [K in keyof O]: K extends Added ? New[K] : K extends Old ? T[K] : never } & (IsUntyped<
    T & New
  > extends true
    ? Untyped
    : unknown)
>;

type SplicedKnown<T, Ps extends Pick, Given> = Assembled<T, Parts<T, Ps, Given>>;

/** `T` with other columns in each picked one's place, as `spliceColumns` leaves it. */
export type Spliced<T, Ps extends Pick, Given = never> = T extends unknown
  ? Resolved<[HasUnknown<Ps>] extends [never] ? SplicedKnown<WithPicks<T, Ps>, Ps, Given> : Without<T, Ps>>
  : never;

import type { Selector } from "../selectors/selector.js";
import type { Inside, Without } from "../typing/edits.js";
import type {
  Accessor,
  Accessors,
  HasUnknown,
  IsVague,
  Pick,
  Picked,
  Selection,
  UnknownPick,
} from "../typing/selection.js";
import type { Flat, IsUntyped, KnownName, Name, Nullable, Untyped, Resolved, With } from "../typing/shape.js";
import type { JoinOptions, Suffixes } from "./options.js";
import type { JoinKind } from "./pairs.js";

type Shared<T, U> = (Name<T> & Name<U>) | Selector;

/** One argument of a join: keys that both sides have, a pair of keys named differently, or an option. */
export type JoinKey<T, U> =
  | Shared<T, U>
  | readonly Shared<T, U>[]
  | ((c: Accessors<T>) => Accessor | Shared<T, U> | readonly (Accessor | Shared<T, U>)[])
  | ({ readonly left: Selection<T>; readonly right: Selection<U> } & KeyOptions)
  | KeyOptions;

interface KeyOptions extends JoinOptions {
  /** Let null keys match one another. */
  readonly matchNulls?: boolean;
}

type Side = "left" | "right";
type Given<Arg, S extends Side> = Arg extends { readonly [_ in S]: infer Key }
  ? Key
  : Arg extends
        { readonly matchNulls: unknown } | { readonly validate: unknown } | { readonly suffixes: unknown }
    ? never
    : Arg;

/** The keys of one side. With none given, they are the names in common, which an untyped frame does not tell. */
type Keys<Own, Other, Args extends readonly unknown[], S extends Side> = [Given<Args[number], S>] extends [
  never,
]
  ? true extends IsUntyped<Own> | IsUntyped<Other>
    ? UnknownPick
    : Picked<Own, KnownName<Own> & KnownName<Other>>
  : Picked<Own, Given<Args[number], S>>;

/** As `freeName` picks it. After nine tries it is `string`: among `c1` to `c2000`, the search would go too deep. */
export type FreeName<N extends string, Taken, Count extends unknown[] = [0]> = Count["length"] extends 10
  ? string
  : `${N}${Count["length"]}` extends Taken
    ? FreeName<N, Taken, [...Count, 0]>
    : `${N}${Count["length"]}`;

type Renamed<R, L, Clashing = KnownName<L>, Taken = keyof L | keyof R> = {
  [K in keyof R as K extends Clashing ? FreeName<K & string, Taken> : K]: R[K];
};

/** The left's columns and the right's. If either side has unknown names, the right's may have been renamed. */
type SideBySide<L, R> = true extends IsUntyped<L> | IsUntyped<R>
  ? Flat<L & Untyped>
  : string extends keyof Renamed<R, L>
    ? With<R, L & Untyped>
    : Flat<L & Renamed<R, L>>;

/** The suffixes among a join's arguments, or `never`. */
export type SuffixesIn<Arg> = Arg extends unknown
  ? "suffixes" extends keyof Arg
    ? Arg["suffixes"]
    : never
  : never;

type WithSuffix<Own, Other, Suffix extends string, Clashing extends string = KnownName<Other>> = {
  [K in keyof Own as K extends Clashing ? `${K}${Suffix}` : K]: Own[K];
};

/** Names are known only if both suffixes are literals and both sides are typed. */
type Beside<L, R, S> = [S] extends [never]
  ? SideBySide<L, R>
  : [S] extends [Suffixes]
    ? true extends IsUntyped<L> | IsUntyped<R> | IsVague<S[0]> | IsVague<S[1]>
      ? S[0] extends ""
        ? Flat<L & Untyped>
        : Untyped
      : Flat<WithSuffix<L, R, S[0]> & WithSuffix<R, L, S[1]>>
    : Untyped;

/** The left side where right rows may have no match: all is nullable but the keys, which then come from the right. */
type Unmatched<T, Ps extends Pick, KeyNull> = Flat<{
  [K in keyof T]: K extends symbol
    ? T[K]
    : [Inside<Ps, K>] extends [never]
      ? T[K] | ([Extract<Ps, Pick<readonly [K & string]>>] extends [never] ? null : KeyNull)
      : Unmatched<NonNullable<T[K]>, Inside<Ps, K>, KeyNull> | Extract<T[K], null> | KeyNull;
}>;

type NullIn<Ps extends Pick> = [HasUnknown<Ps>] extends [never]
  ? null extends Ps["value"]
    ? null
    : never
  : null;

export type JoinedOn<
  Kind extends JoinKind,
  T,
  U,
  Left extends Pick,
  Right extends Pick,
  S = never,
> = T extends unknown
  ? Resolved<
      Beside<
        Kind extends "right" | "full" ? Unmatched<T, Left, NullIn<Right>> : T,
        Kind extends "left" | "full" ? Nullable<Without<U, Right>> : Without<U, Right>,
        S
      >
    >
  : never;

export type Joined<Kind extends JoinKind, T, U, Args extends readonly unknown[]> = U extends unknown
  ? T extends unknown
    ? Resolved<
        JoinedOn<
          Kind,
          T,
          U,
          Extract<Keys<T, U, Args, "left">, Pick>,
          Extract<Keys<U, T, Args, "right">, Pick>,
          SuffixesIn<Args[number]>
        >
      >
    : never
  : never;

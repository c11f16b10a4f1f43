import type { Inside, Outermost, Without } from "../typing/edits.js";
import type { HasUnknown, IsUnion, IsVague, Leaf, Pick, UnknownPick } from "../typing/selection.js";
import type { Flat, GroupFields, IsGroup, IsUntyped, KnownName, Untyped, Resolved } from "../typing/shape.js";
import type { Assembled } from "../typing/splice.js";

export interface FlattenOptions {
  /** Whether every nested column gets its groups' names in front, and not only those whose names clash. */
  readonly keepParentNames?: boolean;
  /** What stands between those names. The default is `_`. */
  readonly separator?: string;
}

type Leaves<V, P extends readonly string[]> = unknown extends V
  ? UnknownPick
  : IsGroup<V> extends true
    ? LeavesOf<GroupFields<V>, P>
    : Pick<P, V>;

type LeavesOf<F, P extends readonly string[]> =
  | { [K in KnownName<F>]: Leaves<F[K], [...P, K]> }[KnownName<F>]
  | (IsUntyped<F> extends true ? UnknownPick : never);

type Join<P, Between extends string> = P extends readonly [infer Only extends string]
  ? Only
  : P extends readonly [infer First extends string, ...infer Rest]
    ? `${First}${Between}${Join<Rest, Between>}`
    : never;

type Separator<O> = "separator" extends keyof O ? O["separator"] & string : "_";
type Always<O> = "keepParentNames" extends keyof O ? O["keepParentNames"] : false;

/** `All` are the columns that come up to one level, and `Staying` the names of those that are there. */
type NameOf<E extends Pick, All, Staying, O, N = Leaf<E["path"]>> = true extends
  | Always<O>
  | IsUnion<Extract<All, Pick<readonly [...string[], N & string]>>>
  | (N extends Staying ? true : false)
  ? Join<E["path"], Separator<O>>
  : N & string;

/** Those of the names `Ks` whose columns are, or may be, groups. */
type Groups<T, Ks, Names extends keyof T & string = keyof T & string> = Ks extends Names
  ? unknown extends T[Ks]
    ? Ks
    : IsGroup<T[Ks]> extends true
      ? Ks
      : never
  : never;

type LeavesAt<T, Ks> = Ks extends keyof T & string
  ? [Leaves<T[Ks], [Ks]>] extends [infer Ps extends Pick]
    ? Ps
    : never
  : never;

/** Flattens the groups `Gs` of `T`. Beside columns that the compiler does not know, any nested name may clash. */
type Level<
  T,
  Gs extends string,
  O,
  All extends Pick = LeavesAt<T, Gs>,
  Staying = Exclude<keyof T, Gs>,
> = true extends IsUntyped<T> | HasUnknown<All> | IsUnion<Always<O>> | IsVague<Separator<O>>
  ? Flat<Omit<T, Gs> & Untyped>
  : Assembled<T, { [K in Gs]: { [E in LeavesAt<T, K> as NameOf<E, All, Staying, O>]: E["value"] } }>;

type Deeper<V, Ps extends Pick, O> = [Ps] extends [never]
  ? V
  : IsGroup<V> extends true
    ? FlattenedKnown<NonNullable<V>, Ps, O> | Extract<V, null>
    : V;

type FlattenedKnown<T, Ps extends Pick, O, Heads = Ps["path"][0]> = Level<
  Flat<{ [K in keyof T]: K extends Heads ? Deeper<T[K], Inside<Ps, K>, O> : T[K] }>,
  Groups<T, Extract<Ps["path"], readonly [string]>[0]>,
  O
>;

export type Flattened<T, Ps extends Pick, O> = T extends unknown
  ? Resolved<[HasUnknown<Ps>] extends [never] ? FlattenedKnown<T, Outermost<Ps>, O> : Without<T, Ps>>
  : never;

export type FlattenedAll<T, O> = T extends unknown ? Resolved<Level<T, Groups<T, keyof T>, O>> : never;

import type { Here, Inside, Outermost, Without } from "../typing/edits.js";
import type { HasUnknown, IsUnion, IsVague, Leaf, Pick, UnknownPick } from "../typing/selection.js";
import type { Flat, GroupFields, IsGroup, IsUntyped, KnownName, Untyped } from "../typing/shape.js";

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

type NameOf<E, ByLeaf, O> =
  E extends Pick<infer P>
    ? number extends P["length"]
      ? never
      : true extends Always<O> | IsUnion<ByLeaf[Leaf<P> & keyof ByLeaf]>
        ? Join<P, Separator<O>>
        : Leaf<P>
    : never;

/** `Coming` has, for each old column, the picks that stand in its place. */
type Named<
  Coming,
  O,
  All extends Pick = Extract<Coming[keyof Coming], Pick>,
  ByLeaf = { [E in All as Leaf<E["path"]>]: E },
> = Ordered<
  { [K in keyof Coming as NameOf<Coming[K], ByLeaf, O>]: 0 },
  { [E in All as NameOf<E, ByLeaf, O>]: E["value"] }
>;

type Ordered<Order, Cells> = Flat<{ [K in keyof Order]: Cells[K & keyof Cells] }>;

type ComingIn<T, Ps extends Pick, O, Heads = Ps["path"][0]> = {
  [K in keyof T as K extends string ? K : never]-?: K extends Heads
    ? [Here<Ps, K>] extends [never]
      ? Pick<
          [K & string],
          IsGroup<T[K]> extends true ? Level<NonNullable<T[K]>, Inside<Ps, K>, O> | Extract<T[K], null> : T[K]
        >
      : Leaves<T[K], [K & string]>
    : Pick<[K & string], T[K]>;
};

/** Beside columns that the compiler does not know, any nested name may clash. Only the columns that stay are sure. */
type Level<T, Ps extends Pick, O, Coming = ComingIn<T, Ps, O>> = true extends
  IsUntyped<T> | HasUnknown<Extract<Coming[keyof Coming], Pick>> | IsUnion<Always<O>> | IsVague<Separator<O>>
  ? Flat<
      {
        [K in keyof Coming as Coming[K] extends Pick<[string]> ? K : never]: (Coming[K] & Pick)["value"];
      } & Untyped
    >
  : Named<Coming, O>;

export type Flattened<T, Ps extends Pick, O> = [HasUnknown<Ps>] extends [never]
  ? Level<T, Outermost<Ps>, O>
  : Without<T, Ps>;

export type FlattenedAll<T, O> = Level<T, { [K in KnownName<T>]: Pick<[K]> }[KnownName<T>], O>;

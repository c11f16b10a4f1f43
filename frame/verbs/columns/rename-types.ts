import type { DataFrame, HasRows } from "../../handles/types.js";
import type { Here, Inside, Without } from "../typing/edits.js";
import type { HasUnknown, IsVague, Leaf, Pick } from "../typing/selection.js";
import type { Flat, IsGroup, Untyped, Resolved } from "../typing/shape.js";
import type { WithPicks } from "../typing/put.js";
import type { CamelCase } from "./camel-case.js";

/** `Ns` are picks whose values are the new names. */
type Renamed<T, Ns extends Pick, Heads = Ns["path"][0]> = Flat<{
  [
    K in keyof T as K extends Heads ? ([Here<Ns, K>] extends [never] ? K : Here<Ns, K>["value"] & string) : K
  ]: K extends Heads
    ? [Inside<Ns, K>] extends [never]
      ? T[K]
      : IsGroup<T[K]> extends true
        ? Renamed<NonNullable<T[K]>, Inside<Ns, K>> | Extract<T[K], null>
        : T[K]
    : T[K];
}>;

type Vague<N> = N extends Pick<readonly string[], infer Name extends string> ? IsVague<Name> : true;

/** Where a new name is not known, the column is lost to the compiler, and its group may hold anything more. */
type Checked<T, Ps extends Pick, Ns extends Pick> = true extends Vague<Ns> | HasUnknown<Ps>
  ? Lost<T, Ps>
  : Renamed<WithPicks<T, Ps>, Ns>;

export type Lost<T, Ps extends Pick> = Flat<Without<T, Ps> & Untyped>;

export type RenamedInto<
  T,
  Ps extends Pick,
  List extends readonly Pick[],
  N extends readonly string[],
> = T extends unknown
  ? Resolved<
      number extends List["length"] | N["length"]
        ? Lost<T, Ps>
        : Checked<T, Ps, Extract<{ [I in keyof List]: Pick<List[I]["path"], N[I & keyof N]> }[number], Pick>>
    >
  : never;

export type RenamedBy<T, M> = T extends unknown
  ? Resolved<
      string extends keyof M
        ? Untyped
        : Checked<
            T,
            { [K in keyof M & string]: Pick<[K]> }[keyof M & string],
            { [K in keyof M & string]: Pick<[K], M[K]> }[keyof M & string]
          >
    >
  : never;

type CamelNames<Ps extends Pick> = Ps extends unknown ? Pick<Ps["path"], CamelCase<Leaf<Ps["path"]>>> : never;

export type RenamedToCamelCase<T, Ps extends Pick> = Checked<T, Ps, CamelNames<Ps>>;

type CamelCell<V> =
  V extends HasRows<infer Inner>
    ? DataFrame<CamelCased<Inner>>
    : V extends readonly (infer Item)[]
      ? readonly CamelCell<Item>[]
      : IsGroup<V> extends true
        ? CamelCased<V>
        : V;

export type CamelCased<T> = T extends unknown
  ? Resolved<
      Flat<{
        [K in keyof T as K extends string ? CamelCase<K> : K]: K extends string ? CamelCell<T[K]> : T[K];
      }>
    >
  : never;

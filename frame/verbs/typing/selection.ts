import type { Selector } from "../selectors/selector.js";
import type { DescribedPicks } from "./descriptions.js";
import type { GroupFields, IsGroup, KnownName, Name } from "./shape.js";

declare const picked: unique symbol;

/** A column as the compiler knows it: its path, and its cell type seen from the top of the frame. */
export interface Pick<out P extends readonly string[] = readonly string[], out V = unknown> {
  readonly path: P;
  readonly value: V;
}

/** Stands for columns that only the data can tell, whose cells are `V`. Its path is no tuple. */
export type UnknownPick<V = unknown> = Pick<string[], V>;

/** What `c.info.age` is. */
export interface Accessor<out P extends readonly string[] = readonly string[], out V = unknown> {
  readonly [picked]: Pick<P, V>;
}

/** The `c` in `df.select(c => c.info.age)`. It has no methods, so every column name works on it. */
export type Accessors<T, Above extends readonly string[] = []> = T extends unknown
  ? {
      readonly [K in KnownName<T>]: IsGroup<T[K]> extends true
        ? Accessor<[...Above, K], T[K]> & Accessors<GroupFields<T[K]>, [...Above, K]>
        : Accessor<[...Above, K], T[K]>;
    }
  : never;

type Returned<T> = Name<T> | Accessor | Selector;

/** `N` if it is `string`, so that a variable passes where a misspelt literal does not. */
export type IfVariable<N> = string extends N ? N : never;

/** Any name, if the arguments `S` hold a `string` variable. Those are checked when the verb runs, and literals before. */
export type VariableName<S> = S extends readonly (infer Each)[]
  ? string extends (Each extends readonly (infer Inner)[] ? Inner : Each)
    ? string | readonly string[]
    : never
  : never;

/**
 * One argument that names columns: a name, a selector, a list of those, or a function of the accessors.
 * `S` is all of the verb's arguments.
 */
export type Selection<T, S = never> =
  | Name<T>
  | VariableName<S>
  | Selector
  | readonly (Name<T> | Selector)[]
  // The empty tuple makes the compiler keep the order and length of a returned array.
  | ((c: Accessors<T>) => Returned<T> | readonly Returned<T>[] | readonly []);

/** At least one selection. */
export type Selections<T, S = never> = readonly [Selection<T, S>, ...Selection<T, S>[]];

/** Like `Selection`, but any name will do: it is checked when it runs. */
export type LooseSelection<T> = Selection<T> | (string & {});

/** The cell type at a path, or `unknown`. */
export type At<T, P extends readonly string[]> = T extends unknown
  ? P extends readonly [infer K, ...infer Rest extends string[]]
    ? K extends keyof T
      ? Rest extends []
        ? T[K]
        : At<GroupFields<T[K]>, Rest>
      : unknown
    : unknown
  : never;

export type IsUnion<U, Whole = U> = U extends unknown ? ([Whole] extends [U] ? false : true) : never;

/** True for `string`, `` `a${string}` `` and `"a" | "b"`: the compiler cannot tell which name it will be. */
export type IsVague<N extends string> = [N] extends [never]
  ? true
  : Record<never, never> extends Record<`_${N}`, 0>
    ? true
    : IsUnion<N>;

/** Some of these columns, but the compiler cannot tell which. */
export type SomeOf<Ps> = [Ps] extends [never]
  ? never
  : [Ps] extends [Pick<readonly string[], infer V>]
    ? UnknownPick<V>
    : UnknownPick;

type ByOne<T, S> = true extends IsUnion<S> ? SomeOf<ByAll<T, S>> : ByAll<T, S>;

type ByAll<T, S> = S extends string
  ? IsVague<S> extends true
    ? UnknownPick
    : Pick<[S], At<T, [S]>>
  : S extends Accessor<infer P, infer V>
    ? Pick<P, V>
    : S extends Selector<infer D, readonly string[], unknown>
      ? DescribedPicks<T, D>
      : S extends readonly unknown[]
        ? number extends S["length"]
          ? S extends readonly [infer First, ...infer Rest]
            ? ByOne<T, First> | ByAll<T, Rest>
            : UnknownPick
          : { [I in keyof S]: ByOne<T, S[I]> }[number]
        : S extends (c: never) => infer R
          ? ByOne<T, R>
          : never;

/** The union of the columns that `S` picks from `T`. `S` is a selection, or a list of them. */
export type Picked<T, S> = [ByAll<T, S>] extends [infer Ps extends Pick] ? Ps : never;

type OneInOrder<Ps extends Pick> = true extends IsUnion<Ps> | HasUnknown<Ps>
  ? Pick[]
  : [Ps] extends [never]
    ? []
    : [Ps];

type InOrder<T, S, Done extends unknown[] = []> = S extends readonly [infer First, ...infer Rest]
  ? true extends IsUnion<First>
    ? Pick[]
    : First extends readonly unknown[]
      ? number extends First["length"]
        ? Pick[]
        : InOrder<T, [...First, ...Rest], Done>
      : First extends (c: never) => infer R
        ? InOrder<T, [R, ...Rest], Done>
        : InOrder<T, Rest, [...Done, ...OneInOrder<Picked<T, First>>]>
  : Done;

/** The same columns as a tuple, in order. It is `Pick[]` where the compiler does not know their order. */
export type PickedInOrder<T, S> = InOrder<T, [S]> extends infer List extends Pick[] ? List : Pick[];

/** The picks whose paths the compiler knows. */
export type KnownPicks<Ps extends Pick> = Ps extends unknown
  ? number extends Ps["path"]["length"]
    ? never
    : Ps
  : never;

/** The path of the group that a column is in. */
export type Parent<P extends readonly string[]> = P extends readonly [...infer Init extends string[], string]
  ? Init
  : string[];

/** The last step of a path: the column's own name. */
export type Leaf<P extends readonly string[]> = P extends readonly [...string[], infer K extends string]
  ? K
  : never;

/** `true` if some of the columns are not known to the compiler, else `never`. */
export type HasUnknown<Ps extends Pick> = Ps extends unknown
  ? number extends Ps["path"]["length"]
    ? true
    : never
  : never;

import type { Selector } from "../selectors/selector.js";
import type { GroupFields, IsGroup, KnownName, Name } from "./shape.js";

declare const picked: unique symbol;

/** A column as the compiler knows it: its path, and its cell type seen from the top of the frame. */
export interface Pick<out P extends readonly string[] = readonly string[], out V = unknown> {
  readonly path: P;
  readonly value: V;
}

/** Stands for columns that only the data can tell. Its path is no tuple. */
export type UnknownPick<V = unknown> = Pick<string[], V>;

/** What `c.info.age` is. */
export interface Accessor<out P extends readonly string[] = readonly string[], out V = unknown> {
  readonly [picked]: Pick<P, V>;
}

/** The `c` in `df.select(c => c.info.age)`. It has no methods, so every column name works on it. */
export type Accessors<T, Parent extends readonly string[] = []> = {
  readonly [K in KnownName<T>]: IsGroup<T[K]> extends true
    ? Accessor<[...Parent, K], T[K]> & Accessors<GroupFields<T[K]>, [...Parent, K]>
    : Accessor<[...Parent, K], T[K]>;
};

type Returned<T> = Name<T> | Accessor | Selector;

/** One argument that names columns: a name, a selector, a list of those, or a function of the accessors. */
export type Selection<T> =
  | Name<T>
  | Selector
  | readonly (Name<T> | Selector)[]
  | ((c: Accessors<T>) => Returned<T> | readonly Returned<T>[]);

/** The cell type at a path, or `unknown`. */
export type At<T, P extends readonly string[]> = P extends readonly [infer K, ...infer Rest extends string[]]
  ? K extends keyof T
    ? Rest extends []
      ? T[K]
      : At<GroupFields<T[K]>, Rest>
    : unknown
  : unknown;

/** The union of the columns that `S` picks from `T`. `S` is a selection, or a list of them. */
export type Picked<T, S> = S extends string
  ? string extends S
    ? UnknownPick
    : Pick<[S], At<T, [S]>>
  : S extends Accessor<infer P, infer V>
    ? Pick<P, V>
    : S extends Selector<infer Described>
      ? Described extends Pick<infer P, infer V>
        ? Pick<P, unknown extends At<T, P> ? V : At<T, P>>
        : UnknownPick
      : S extends readonly (infer Each)[]
        ? Picked<T, Each>
        : S extends (c: never) => infer R
          ? Picked<T, R>
          : never;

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

import type { GroupData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { leavesOf, type Located } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { sortLater } from "../../engine/keys/sort-later.js";
import { type SortKey, sortRows } from "../../engine/keys/sort-rows.js";
import { resolveColumns } from "../selectors/resolve.js";
import { Selector } from "../selectors/selector.js";
import type { Accessor, Accessors, IfVariable, Selection } from "../typing/selection.js";
import type { Name } from "../typing/shape.js";
import type { ComputedKey } from "../selectors/expr.js";

declare const reversed: unique symbol;

/** Columns to sort from the greatest down. */
export interface Descending<out S> {
  readonly [reversed]: S;
}

type Returned<T> = Name<T> | Accessor | Selector | Descending<Name<T> | Accessor | Selector>;

/** A key of `sortBy`: columns or an `expr`, each perhaps wrapped in `desc`. */
export type SortSelection<T> =
  | Name<T>
  | Selector
  | Descending<Selection<T>>
  | ComputedKey<T>
  | readonly (Name<T> | Selector | Descending<Selection<T>> | ComputedKey<T>)[]
  | ((c: Accessors<T>) => Returned<T> | readonly Returned<T>[]);

export interface SortVerbs {
  /**
   * Sorts the rows by these columns in turn. Equal rows keep their order, and nulls come last.
   * @example
   * df.sortBy("city", desc("age"));
   */
  sortBy<T, N extends string = never>(
    this: HasRows<T>,
    ...keys: readonly (SortSelection<NoInfer<T>> | IfVariable<N> | Descending<IfVariable<N>>)[]
  ): DataFrame<T>;
  /**
   * Sorts the rows by these columns in turn, each from the greatest down. Nulls still come last.
   * @example
   * df.sortByDesc("age");
   */
  sortByDesc<T, N extends string = never>(
    this: HasRows<T>,
    ...keys: readonly (Selection<T> | IfVariable<N> | ComputedKey<NoInfer<T>>)[]
  ): DataFrame<T>;
}

/**
 * Marks a key of `sortBy` to go from the greatest down.
 * @example
 * df.sortBy("city", desc("age"));
 * df.sortBy(c => [c.city, desc(c.info.age)]);
 */
export function desc<T>(key: ComputedKey<T>): ComputedKey<T>;
export function desc<const S extends string | Accessor | Selector | readonly (string | Selector)[]>(
  columns: S,
): Descending<S>;
export function desc<T>(
  columns: (c: Accessors<T>) => Accessor | readonly Accessor[],
): Descending<(c: Accessors<T>) => Accessor>;
export function desc(columns: unknown): unknown {
  return new Selector((verb, root) =>
    resolveColumns(verb, root, columns).map((key) => ({ ...key, descending: true })),
  );
}

/** The positions of the rows, in the order that `sortBy` gives them. */
export function sortedRows(verb: string, data: GroupData, selection: unknown): Int32Array {
  return sortRows(sortKeysOf(verb, data, selection), data.length, verb);
}

function sorted(verb: string, frame: AnyFrame, selection: unknown): AnyFrame {
  const data = dataOf(frame);
  return wrapFrame(sortLater(verb, data, sortKeysOf(verb, data, selection)));
}

function sortKeysOf(verb: string, data: GroupData, selection: unknown): SortKey[] {
  const keys: (Located & SortKey)[] = resolveColumns(verb, data, selection);
  if (keys.length === 0)
    throw new TypeframeError(verb, "no column was selected", { hint: `For example: ${verb}("age")` });
  const leaves = keys.flatMap((key) => (key.data.type === "group" ? leavesOf(key.data, key.path) : [key]));
  const frame = leaves.find((leaf) => leaf.data.type === "frame");
  if (frame) {
    throw new TypeframeError(verb, `${showPath(frame.path) || "the key"} holds frames, which have no order`, {
      hint: "Add a column to sort by, such as each frame's rowCount.",
      path: frame.path,
    });
  }
  return keys;
}

export const sortVerbs: Implementation<SortVerbs> = {
  sortBy(this: AnyFrame, ...keys: unknown[]): AnyFrame {
    return sorted("sortBy", this, keys);
  },
  sortByDesc(this: AnyFrame, ...keys: unknown[]): AnyFrame {
    return sorted("sortByDesc", this, desc(keys as string[]));
  },
};

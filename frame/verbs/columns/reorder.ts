import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { childrenOf, type Located } from "../../storage/tree.js";
import type { AnyFrame, ColumnOf, DataFrame, HasRows } from "../../handles/types.js";
import { compareValues } from "../../engine/keys/compare.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Picked, Selection } from "../typing/selection.js";
import type { IsGroup } from "../typing/shape.js";
import { clause } from "./clause.js";
import { editGroup } from "./place.js";
import { callOnColumn } from "./update.js";

type Key = string | number | bigint | boolean | Date | null;

export interface ReorderClause<T, V> {
  /**
   * By name, with capitals before small letters.
   * @example
   * df.reorder().byName();
   */
  byName(): DataFrame<T>;
  /**
   * By name, from last to first.
   * @example
   * df.reorder(nameStartsWith("y")).byNameDesc();
   */
  byNameDesc(): DataFrame<T>;
  /**
   * By what a function gives for each whole column, least first and nulls last.
   * @example
   * df.reorder("a", "b", "c").by(column => column.nullCount);
   */
  by(key: (column: ColumnOf<V>) => Key): DataFrame<T>;
  /**
   * Like `by`, greatest first.
   * @example
   * df.reorder(colsOf("number")).byDesc(column => column.mean());
   */
  byDesc(key: (column: ColumnOf<V>) => Key): DataFrame<T>;
}

type Sorted<V> = [V] extends [never] ? unknown : IsGroup<V> extends true ? unknown : V;

export interface Reordering {
  /**
   * Sorts columns among the places that they have in their groups. One group stands for its columns, and none for all.
   * @example
   * df.reorder("info").byName();
   */
  reorder<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): ReorderClause<T, Sorted<Picked<T, S>["value"]>>;
}

function requireKey(column: Located, key: unknown): Key {
  if (key == null || Number.isNaN(key)) return null;
  if (typeof key !== "object" || key instanceof Date) return key as Key;
  throw new TypeframeError("reorder", `the key of ${showPath(column.path)} is ${showValue(key)}`, {
    hint: "Give a number, a text, a date or a boolean.",
  });
}

function compare(a: Key, b: Key, direction: number): number {
  return compareValues(a, b, "reorder") * (a === null || b === null ? 1 : direction);
}

export const reordering: Implementation<Reordering> = {
  reorder(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    let columns = selection.length > 0 ? resolveColumns("reorder", root, selection) : childrenOf(root);
    const [only] = columns;
    if (selection.length > 0 && columns.length === 1 && only.data.type === "group")
      columns = childrenOf(only.data, only.path);
    const sort = (keyOf: (column: Located) => unknown, direction: number): AnyFrame => {
      const groups = new Map<string, Map<string, Key>>();
      for (const column of columns) {
        const parent = JSON.stringify(column.path.slice(0, -1));
        groups.set(
          parent,
          (groups.get(parent) ?? new Map<string, Key>()).set(column.name, requireKey(column, keyOf(column))),
        );
      }
      let result = root;
      for (const [parent, keys] of groups) {
        result = editGroup("reorder", result, JSON.parse(parent) as string[], (all) => {
          const sorted = all.filter(({ name }) => keys.has(name));
          sorted.sort((a, b) => compare(keys.get(a.name)!, keys.get(b.name)!, direction));
          return all.map((column) => (keys.has(column.name) ? sorted.shift()! : column));
        });
      }
      return wrapFrame(result);
    };
    return clause("reorder", {
      byName: () => sort(({ name }) => name, 1),
      byNameDesc: () => sort(({ name }) => name, -1),
      by: (key: (column: unknown) => unknown) => sort((column) => callOnColumn("reorder", column, key), 1),
      byDesc: (key: (column: unknown) => unknown) =>
        sort((column) => callOnColumn("reorder", column, key), -1),
    });
  },
};

import { requireFunction } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { mapRows, type RowCallback } from "../../engine/rows/row-loop.js";
import { synchronous } from "../../engine/rows/synchronous.js";
import type { AnyFrame, HasRows, Row } from "../../handles/types.js";

export interface ToValuesVerbs {
  /**
   * An array of the callback's result for each row.
   * @example
   * df.map(r => `${r.name} (${r.age})`);
   */
  map<T, R>(this: HasRows<T>, callback: (row: Row<T>, index: number) => R): R[];
  /**
   * Calls the callback for each row, in order.
   * @example
   * df.forEach(r => console.log(r.name));
   */
  forEach<T>(this: HasRows<T>, callback: (row: Row<T>, index: number) => void): void;
  /**
   * A Map of the key and value that the callback gives for each row. Of rows with one key, the last wins.
   * @example
   * df.associate(r => [r.name, r.age]);
   */
  associate<T, K, V>(this: HasRows<T>, entry: (row: Row<T>, index: number) => readonly [K, V]): Map<K, V>;
  /**
   * A Map from the key that the callback gives for each row to that row. Of rows with one key, the last wins.
   * @example
   * df.associateBy(r => r.name).get("Alice")?.age;
   */
  associateBy<T, K>(this: HasRows<T>, key: (row: Row<T>, index: number) => K): Map<K, Row<T>>;
}

export const toValuesVerbs: Implementation<ToValuesVerbs> = {
  map(this: AnyFrame, callback: RowCallback): unknown[] {
    return mapRows("map", dataOf(this), callback, true);
  },
  forEach(this: AnyFrame, callback: RowCallback): void {
    mapRows("forEach", dataOf(this), callback, true);
  },
  associate(this: AnyFrame, entry: RowCallback): Map<unknown, unknown> {
    const entries = mapRows("associate", dataOf(this), entry);
    const row = entries.findIndex((each) => !Array.isArray(each) || each.length !== 2);
    if (row < 0) return new Map(entries as [unknown, unknown][]);
    throw new TypeframeError(
      "associate",
      `expected [key, value] at row ${row}, but got ${showValue(entries[row])}`,
      { row },
    );
  },
  associateBy(this: AnyFrame, key: RowCallback): Map<unknown, unknown> {
    const keyOf = synchronous("associateBy", requireFunction("associateBy", "the key", key));
    return new Map(mapRows("associateBy", dataOf(this), (row, i) => [keyOf(row, i), row] as const));
  },
};

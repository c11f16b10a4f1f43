import type { HasCells } from "../../../handles/types.js";
import type { OfBooleans } from "./arguments.js";

export interface SkipNullsOption {
  /** Pass over nulls to the nearest value. */
  readonly skipNulls?: boolean;
}

export interface ColumnCellStatistics {
  /**
   * The first cell, or null if there is none.
   * @example
   * df.age.first({ skipNulls: true });
   */
  first<V>(this: HasCells<V>, options?: SkipNullsOption): V | null;
  /**
   * The last cell, or null if there is none.
   * @example
   * df.age.last();
   */
  last<V>(this: HasCells<V>, options?: SkipNullsOption): V | null;
  /**
   * The most frequent value, or null without values. Of values that tie, it is the one that appears first.
   * @example
   * df.city.mode();
   */
  mode<V>(this: HasCells<V>): V | null;
  /**
   * Whether some boolean is true, or some cell passes a test. The test sees nulls too.
   * @example
   * df.name.any(name => name.startsWith("A"));
   */
  any<V>(this: HasCells<V>, test: (cell: V, index: number) => unknown): boolean;
  any<V>(this: HasCells<V> & OfBooleans<V>): boolean;
  /**
   * Whether no boolean is false, or every cell passes a test. The test sees nulls too.
   * @example
   * df.name.all(name => name.length > 0);
   */
  all<V>(this: HasCells<V>, test: (cell: V, index: number) => unknown): boolean;
  all<V>(this: HasCells<V> & OfBooleans<V>): boolean;
  /**
   * Whether some cell equals the value. Dates and nested cells are compared by their contents.
   * @example
   * df.city.includes("Oslo");
   */
  includes<V>(this: HasCells<V>, value: NoInfer<V> | null): boolean;
}

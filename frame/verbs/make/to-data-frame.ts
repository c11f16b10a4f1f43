import { isColumn, locate } from "../../handles/column.js";
import { groupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { isFrame, wrapFrame } from "../../handles/frame.js";
import { groupFromRecords } from "../../engine/values/from-nested.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { AnyFrame, DataFrame, HasCells, HasRows } from "../../handles/types.js";
import type { Cell, Flat, Nullable, RowFrom, Untyped } from "../typing/shape.js";

type Single = string | number | bigint | boolean | Date | readonly unknown[];

type Fields<R> = R extends unknown
  ? { [K in keyof R as R[K] extends (...args: never[]) => unknown ? never : K]: R[K] }
  : never;

type RowOfItems<R> = unknown extends R
  ? Untyped
  : [NonNullable<R>] extends [never]
    ? Untyped
    : [Extract<R, Single>] extends [never]
      ? [R] extends [NonNullable<R>]
        ? RowFrom<Fields<R>>
        : Flat<Nullable<RowFrom<Fields<NonNullable<R>>>>>
      : { value: Cell<R> };

/** Recognises another library's table, and gives it as a frame. */
export type TableReader = (source: object) => AnyFrame | undefined;

/** The readers of foreign tables. Each format adds its own as it loads. */
export const tableReaders: TableReader[] = [];

/** A table of Arrow, Arquero or Polars. */
type ForeignTable = { readonly numRows: unknown } | { readonly height: number; readonly width: number };

/**
 * Makes a frame from objects, one for each row. Nested objects become column groups, and arrays of objects frame
 * columns. Other items become one column named "value". It also takes a table of Arrow, Arquero or Polars.
 * @example
 * toDataFrame([{ name: "Alice", info: { age: 23, height: 175.5 } }]);
 */
export function toDataFrame<T>(frame: HasRows<T>): DataFrame<unknown extends T ? Untyped : T>;
export function toDataFrame(table: ForeignTable | HasCells<unknown>): DataFrame;
export function toDataFrame<R>(rows: Iterable<R> & object): DataFrame<RowOfItems<R>>;
export function toDataFrame(source: unknown): unknown {
  if (isFrame(source)) return source;
  if (isColumn(source)) return wrapFrame(groupData([source.name], [locate(source).data], source.length));
  if (typeof source === "object" && source !== null) {
    for (const reader of Array.isArray(source) ? [] : tableReaders) {
      const frame = reader(source);
      if (frame) return frame;
    }
    if (Symbol.iterator in source) return fromItems([...(source as Iterable<unknown>)]);
  }
  throw new TypeframeError("toDataFrame", `expected a list of rows, but got ${showValue(source)}`, {
    hint: "For one row use toDataFrame([row]); for an object of columns, dataFrameOf(columns).",
  });
}

function fromItems(items: readonly unknown[]): AnyFrame {
  const isSingle = (item: unknown): boolean =>
    item != null && (typeof item !== "object" || item instanceof Date || Array.isArray(item));
  if (items.some(isSingle)) {
    return wrapFrame(groupData(["value"], [dataFromValues("toDataFrame", items)], items.length));
  }
  const rows = items.map((item, row) => {
    if (!(item instanceof Promise || item instanceof Map)) return item as Record<string, unknown> | null;
    throw new TypeframeError(
      "toDataFrame",
      `row ${row} is ${item instanceof Map ? "a Map" : showValue(item)}`,
      {
        hint: "Each row must be an object with a property for each column.",
        row,
      },
    );
  });
  return wrapFrame(groupFromRecords("toDataFrame", rows));
}

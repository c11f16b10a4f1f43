import { isColumn, locate } from "../../handles/column.js";
import { bigintData, type Data, floatData, intData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, isFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { HasCells, HasRows } from "../../handles/types.js";
import type { Cell } from "../typing/shape.js";

/** What can be given for a whole column: values, a column, or a frame to stand as a group. */
export type ColumnLike = Iterable<unknown> & object;

export type CellOfColumnLike<C> =
  C extends HasRows<infer T>
    ? T
    : C extends HasCells<infer V>
      ? V
      : C extends Iterable<infer V>
        ? Cell<V>
        : never;

/** Arrays are copied, so that changing them later does not change the frame. */
export function dataFromColumnLike(verb: string, name: string, source: unknown): Data {
  if (isColumn(source)) return locate(source).data;
  if (isFrame(source)) return dataOf(source);
  if (source instanceof Int32Array) return intData(source.slice());
  if (source instanceof Float64Array) return floatData(source.slice());
  if (source instanceof BigInt64Array) return bigintData(source.slice());
  if (Array.isArray(source)) return dataFromValues(verb, source);
  if (typeof source === "object" && source !== null && Symbol.iterator in source) {
    return dataFromValues(verb, [...(source as Iterable<unknown>)]);
  }
  throw new TypeframeError(
    verb,
    `${JSON.stringify(name)} must be an array or a column, but is ${showValue(source)}`,
    {
      path: [name],
    },
  );
}

import { wrap } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { ColumnOf } from "../../handles/types.js";
import type { Cell } from "../typing/shape.js";

/**
 * A column of these values. It is named "value" until it is given another name.
 * @example
 * columnOf(1, 2, 3).sum(); // 6
 */
export function columnOf<Values extends readonly unknown[]>(
  ...values: Values
): ColumnOf<Cell<Values[number]>>;
export function columnOf(...values: readonly unknown[]): unknown {
  return wrap(dataFromValues("columnOf", values), ["value"]);
}

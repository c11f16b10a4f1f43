import { type Data, floatData, type FloatData, type IntData, type TimeData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import type { Located } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";
import { hasCells } from "../../types/column-type.js";

/** A column of numbers or dates, which can go on a continuous axis. */
export type Measure = IntData | FloatData | TimeData;

export interface Extent {
  readonly min: number;
  readonly max: number;
}

export function isTime(data: Data): data is TimeData {
  return hasCells(data, "Date");
}

/**
 * The column as a measure, or undefined if it cannot be one. Big integers are rounded to doubles, which is invisible
 * on a screen.
 */
export function measureOf(data: Data): Measure | undefined {
  if (hasCells(data, "number") || isTime(data)) return data;
  if (data.type !== "bigint" && !isTypeless(data)) return undefined;
  const values = allocate(Float64Array, data.length);
  if (data.type === "bigint") for (let i = 0; i < values.length; i++) values[i] = Number(data.values[i]);
  return floatData(values, data.validity);
}

/** Throws unless the column holds numbers, or with `times`, numbers or dates. `what` names the option in the error. */
export function requireMeasure(verb: string, what: string, { data, path }: Located, times: boolean): Measure {
  const measure = measureOf(data);
  if (measure && (times || !isTime(measure))) return measure;
  const needed = times ? "numbers or dates" : "numbers";
  throw new TypeframeError(
    verb,
    `${what} needs ${needed}, but ${showPath(path)} is of the type ${data.type}`,
    {
      hint: "Choose another column, or convert this one first.",
      path,
    },
  );
}

export function hasPlace({ values, validity }: Measure, row: number): boolean {
  return Number.isFinite(values[row]) && isValid(validity, row);
}

/** The least and the greatest finite value. Without any, `min` is above `max`. */
export function extentOf(measure: Measure): Extent {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < measure.length; i++) {
    const value = measure.values[i];
    if ((value < min || value > max) && hasPlace(measure, i)) {
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
  }
  return { min, max };
}

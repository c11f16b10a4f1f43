import { type Data, floatData, type FloatData, intData, type IntData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { cellsOf } from "../values/cells.js";
import { isValid } from "../../storage/validity.js";
import { hasCells } from "../../types/column-type.js";

/** True for `int` and `float`, which the fast loops read directly. Other numeric columns may hold big integers. */
export function isPlainNumbers(data: Data): data is IntData | FloatData {
  return hasCells(data, "number");
}

/**
 * The column as `int` or `float`, or undefined if that would lose digits. The values of most `bigint` columns fit in
 * a double.
 */
export function asNumbers(data: Data): IntData | FloatData | undefined {
  if (isPlainNumbers(data)) return data;
  if (data.type !== "bigint") return undefined;
  const { values, length, validity } = data;
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * length);
  const out = allocate(Float64Array, length);
  for (let i = 0; i < length; i++) {
    const x = words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0);
    if (Math.abs(x) > Number.MAX_SAFE_INTEGER && isValid(validity, i)) return undefined;
    out[i] = x;
  }
  return floatData(out, validity);
}

/** Booleans as 0 and 1. Any other column stays as it is. */
export function asAddends(data: Data): Data {
  if (data.type !== "boolean") return data;
  const ints = allocate(Int32Array, data.length);
  ints.set(data.values);
  return intData(ints, data.validity);
}

/** The values of a column of numbers as doubles, with big integers rounded. Do not change the array. */
export function asDoubles(data: Data): Float64Array {
  if (data.type === "float") return data.values;
  const out = allocate(Float64Array, data.length);
  out.set(asNumbers(data)?.values ?? cellsOf(data).map(Number));
  return out;
}

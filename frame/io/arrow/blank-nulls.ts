import { type Data, flatLike } from "../../storage/data.js";
import { allocate, type ValuesType } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";

/**
 * A column of numbers, booleans or times with zero in each null row; the column itself if that is so already, or if it
 * is of another type. What lies under a null may have come from a row that was filtered out, and must not travel with
 * the file.
 */
export function blankNulls(data: Data): Data {
  if (data.validity === null || !("values" in data) || data.type === "string" || data.type === "object")
    return data;
  const { values, validity } = data;
  const zero = data.type === "bigint" ? 0n : 0;
  let out = values;
  for (let i = 0; i < values.length; i++) {
    if (isValid(validity, i) || values[i] === zero) continue;
    if (out === values) {
      out = allocate(values.constructor as ValuesType<typeof values>, values.length);
      out.set(values as never);
    }
    out[i] = zero;
  }
  return out === values ? data : flatLike(data, out, validity);
}

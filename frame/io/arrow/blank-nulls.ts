import { allocate, type Values, type ValuesType } from "../../core/memory.js";
import { isValid, type Validity } from "../../core/validity.js";

/**
 * The values with zero in each null row; the array itself if that is so already. What lies under a null may have come
 * from a row that was filtered out, and must not travel with the file.
 */
export function blankNulls<A extends Values>(values: A, validity: Validity): A {
  if (validity === null) return values;
  const zero = values instanceof BigInt64Array ? 0n : 0;
  let out = values;
  for (let i = 0; i < values.length; i++) {
    if (isValid(validity, i) || values[i] === zero) continue;
    if (out === values) {
      out = allocate(values.constructor as ValuesType<A>, values.length);
      out.set(values as never);
    }
    out[i] = zero;
  }
  return out;
}

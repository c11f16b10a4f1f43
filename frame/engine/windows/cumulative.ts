import { type Data, floatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { allValid, isValid, setNull } from "../../storage/validity.js";
import { asDoubles } from "../statistics/as-numbers.js";
import { orderKeys } from "../statistics/order-keys.js";

// In these functions a null stays null, and with `skipNaN` a NaN stays NaN. The run continues after either.

/** The least value so far, or with `sign` -1 the greatest, in the column's own type. */
export function runningExtremes(data: Data, offsets: Int32Array, skipNaN: boolean, sign: 1 | -1): Data {
  const { values, validity } = orderKeys(data);
  const rows = allocate(Int32Array, data.length);
  for (let run = 0; run < offsets.length - 1; run++) {
    for (let i = offsets[run], end = offsets[run + 1], row = -1, best = NaN; i < end; i++) {
      const x = values[i];
      if (!isValid(validity, i) || (skipNaN && x !== x)) {
        rows[i] = i;
        continue;
      }
      // Every comparison with NaN is false, so the result stays NaN once it is NaN.
      if (row < 0 || x * sign < best || x !== x) {
        row = i;
        best = x * sign;
      }
      rows[i] = row;
    }
  }
  return take(data, rows);
}

/** The product so far, as a float: products soon outgrow every type of integer. */
export function runningProducts(data: Data, offsets: Int32Array, skipNaN: boolean): Data {
  const values = asDoubles(data);
  const { validity } = data;
  const out = allocate(Float64Array, data.length);
  for (let run = 0; run < offsets.length - 1; run++) {
    for (let i = offsets[run], end = offsets[run + 1], product = 1; i < end; i++) {
      const x = values[i];
      out[i] = !isValid(validity, i) || (skipNaN && x !== x) ? NaN : (product *= x);
    }
  }
  return floatData(out, validity);
}

/** Each value's change from the one `by` rows earlier, as a share of that one. */
export function relativeChanges(data: Data, offsets: Int32Array, by: number): Data {
  const values = asDoubles(data);
  const { validity: given, length } = data;
  const out = allocate(Float64Array, length);
  const validity = given ? Uint8Array.from(given) : allValid(length);
  for (let run = 0; run < offsets.length - 1; run++) {
    for (let start = offsets[run], end = offsets[run + 1], i = start; i < end; i++) {
      const from = i - by;
      if (from < start || from >= end || !isValid(given, from)) setNull(validity, i);
      else out[i] = (values[i] - values[from]) / values[from];
    }
  }
  return floatData(out, validity);
}

export interface Decay {
  /** The share of its weight that a value loses with each later row, null rows included. */
  readonly alpha: number;
  /** Whether the weights of the values so far are summed, or the earlier mean counts as one value. */
  readonly adjust: boolean;
  readonly skipNaN: boolean;
}

/** The exponentially weighted mean so far. */
export function decayingMeans(data: Data, offsets: Int32Array, { alpha, adjust, skipNaN }: Decay): Data {
  const values = asDoubles(data);
  const { validity } = data;
  const out = allocate(Float64Array, data.length);
  const fresh = adjust ? 1 : alpha;
  for (let run = 0; run < offsets.length - 1; run++) {
    for (let i = offsets[run], end = offsets[run + 1], mean = 0, weight = 0; i < end; i++) {
      const x = values[i];
      weight *= 1 - alpha;
      if (!isValid(validity, i) || (skipNaN && x !== x)) {
        out[i] = NaN;
        continue;
      }
      const share = fresh / (weight + fresh);
      if (weight === 0) mean = x;
      else if (mean !== x) mean = (1 - share) * mean + share * x;
      out[i] = mean;
      weight = adjust ? weight + 1 : 1;
    }
  }
  return floatData(out, validity);
}

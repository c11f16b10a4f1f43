// A window slides as a queue of two stacks. Its older part has a summary for each suffix, and its newer part has one
// summary. Nothing is ever subtracted, so a huge value, an infinity or a NaN has no effect once it leaves the window.
// The loops are written out for each statistic, since one loop that calls a merge function is several times slower.
import { allocate } from "../../storage/memory.js";
import { lostBy, restored } from "../statistics/compensation.js";
import type { SliderInput } from "./sliding.js";

/**
 * Makes the window of the row `first` the older part, and computes results until a window starts outside that part.
 * Gives the row that it stopped at. The summary of the last `k` older rows is at `s[3 * k]`, in up to three numbers.
 */
type Stretch = (input: SliderInput, s: Float64Array, out: Float64Array, first: number) => number;

export function foldWindows(input: SliderInput, stretch: Stretch): Float64Array {
  const out = allocate(Float64Array, input.values.length);
  const suffixes = allocate(Float64Array, 3 * (input.bounds.width + 1));
  for (let row = 0; row < out.length;) row = stretch(input, suffixes, out, row);
  return out;
}

/** The compensated sum. */
export const windowSums: Stretch = ({ values, counts, bounds: { from, to } }, s, out, first) => {
  const start = from[first];
  const middle = to[first];
  for (let i = middle - 1, at = 3, sum = 0, lost = 0; i >= start; i--, at += 3) {
    if (counts[i]) {
      lost += lostBy(sum + values[i], sum, values[i]);
      sum += values[i];
    }
    s[at] = sum;
    s[at + 1] = lost;
  }
  for (let row = first, end = middle, sum = 0, lost = 0; ;) {
    for (const high = to[row]; end < high; end++) {
      if (!counts[end]) continue;
      lost += lostBy(sum + values[end], sum, values[end]);
      sum += values[end];
    }
    const at = 3 * (middle - from[row]);
    const older = s[at];
    out[row] = restored(older + sum, s[at + 1] + lost + lostBy(older + sum, older, sum));
    if (++row === out.length || from[row] >= middle || from[row] < start) return row;
  }
};

/** The least value, or with `sign` -1 the greatest. */
function extremeBy(sign: 1 | -1): Stretch {
  return ({ values, counts, bounds: { from, to } }, s, out, first) => {
    const start = from[first];
    const middle = to[first];
    s[0] = Infinity;
    for (let i = middle - 1, at = 3, least = Infinity; i >= start; i--, at += 3) {
      if (counts[i]) least = Math.min(least, sign * values[i]);
      s[at] = least;
    }
    for (let row = first, end = middle, least = Infinity; ;) {
      for (const high = to[row]; end < high; end++)
        if (counts[end]) least = Math.min(least, sign * values[end]);
      out[row] = sign * Math.min(s[3 * (middle - from[row])], least);
      if (++row === out.length || from[row] >= middle || from[row] < start) return row;
    }
  };
}

export const windowMinima: Stretch = extremeBy(1);
export const windowMaxima: Stretch = extremeBy(-1);

/** The sum of the squared distances from the mean. The two parts merge as in Chan, Golub and LeVeque. */
export const windowSquares: Stretch = ({ values, counts, bounds: { from, to } }, s, out, first) => {
  const start = from[first];
  const middle = to[first];
  for (let i = middle - 1, at = 3, n = 0, mean = 0, square = 0; i >= start; i--, at += 3) {
    if (counts[i]) {
      const distance = values[i] - mean;
      mean += distance / ++n;
      square += Math.abs(distance * (values[i] - mean));
    }
    s[at] = n;
    s[at + 1] = mean;
    s[at + 2] = square;
  }
  for (let row = first, end = middle, n = 0, mean = 0, square = 0; ;) {
    for (const high = to[row]; end < high; end++) {
      if (!counts[end]) continue;
      const distance = values[end] - mean;
      mean += distance / ++n;
      square += Math.abs(distance * (values[end] - mean));
    }
    const at = 3 * (middle - from[row]);
    const apart = mean - s[at + 1];
    out[row] = s[at + 2] + square + (n > 0 && s[at] > 0 ? (apart * apart * s[at] * n) / (s[at] + n) : 0);
    if (++row === out.length || from[row] >= middle || from[row] < start) return row;
  }
};

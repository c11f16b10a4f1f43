// Each loop slides its window as a queue of two stacks. The older part, from `start` up to `middle`, has a summary for
// each suffix, and the newer part has one summary. Nothing is ever subtracted, so a huge value, an infinity or a NaN has
// no effect once it leaves the window. The loop is written out for each statistic, which makes it four times faster.
import { allocate } from "../../storage/memory.js";
import { lostBy, restored } from "../statistics/compensation.js";
import type { SliderInput } from "./sliding.js";

/** The compensated sum of each window. */
export function windowSums({ values, counts, bounds: { from, to, width } }: SliderInput): Float64Array {
  const out = allocate(Float64Array, values.length);
  const [sums, losses] = [allocate(Float64Array, width + 1), allocate(Float64Array, width + 1)];
  for (let row = 0, start = 0, middle = 0, end = 0, sum = 0, lost = 0; row < out.length; row++) {
    const low = from[row];
    if (low >= middle || low < start) {
      start = low;
      middle = end = to[row];
      sum = lost = 0;
      for (let k = 1; k <= middle - start; k++) {
        const x = counts[middle - k] ? values[middle - k] : 0;
        sums[k] = x + sums[k - 1];
        losses[k] = losses[k - 1] + lostBy(sums[k], x, sums[k - 1]);
      }
    }
    for (; end < to[row]; end++) {
      const x = counts[end] ? values[end] : 0;
      lost += lostBy(sum + x, sum, x);
      sum += x;
    }
    const older = sums[middle - low];
    out[row] = restored(older + sum, losses[middle - low] + lost + lostBy(older + sum, older, sum));
  }
  return out;
}

/** The least value of each window, or with `sign` -1 the greatest. */
export function windowExtremes(
  { values, counts, bounds: { from, to, width } }: SliderInput,
  sign: 1 | -1,
): Float64Array {
  const out = allocate(Float64Array, values.length);
  const suffixes = allocate(Float64Array, width + 1);
  suffixes[0] = Infinity;
  for (let row = 0, start = 0, middle = 0, end = 0, least = Infinity; row < out.length; row++) {
    const low = from[row];
    if (low >= middle || low < start) {
      start = low;
      middle = end = to[row];
      least = Infinity;
      for (let k = 1; k <= middle - start; k++)
        suffixes[k] = Math.min(counts[middle - k] ? sign * values[middle - k] : Infinity, suffixes[k - 1]);
    }
    for (; end < to[row]; end++) if (counts[end]) least = Math.min(least, sign * values[end]);
    out[row] = sign * Math.min(suffixes[middle - low], least);
  }
  return out;
}

/** For each window, the sum of the squared distances from its mean. Parts merge as in Chan, Golub and LeVeque. */
export function windowSquares({ values, counts, bounds: { from, to, width } }: SliderInput): Float64Array {
  const out = allocate(Float64Array, values.length);
  const [sizes, means, squares] = [0, 1, 2].map(() => allocate(Float64Array, width + 1));
  for (let row = 0, start = 0, middle = 0, end = 0, n = 0, mean = 0, square = 0; row < out.length; row++) {
    const low = from[row];
    if (low >= middle || low < start) {
      start = low;
      middle = end = to[row];
      n = mean = square = 0;
      for (let k = 1; k <= middle - start; k++) {
        if (counts[middle - k]) {
          const distance = values[middle - k] - mean;
          mean += distance / ++n;
          square += Math.abs(distance * (values[middle - k] - mean));
        }
        sizes[k] = n;
        means[k] = mean;
        squares[k] = square;
      }
      n = mean = square = 0;
    }
    for (; end < to[row]; end++) {
      if (!counts[end]) continue;
      const distance = values[end] - mean;
      mean += distance / ++n;
      square += Math.abs(distance * (values[end] - mean));
    }
    const k = middle - low;
    const apart = mean - means[k];
    out[row] =
      squares[k] + square + (n > 0 && sizes[k] > 0 ? (apart * apart * sizes[k] * n) / (sizes[k] + n) : 0);
  }
  return out;
}

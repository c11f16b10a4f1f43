import { floatData, type FloatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { slice } from "../../storage/take.js";
import { BLOCK, type Division, type Doubles, groupCount } from "./blocks.js";
import { whereMoreThan } from "./counts.js";
import { momentsAround } from "./moments.js";
import { totals } from "./sums.js";

/**
 * The least average group size for trying one pass. In smaller groups, the values are too often close together, which
 * loses precision.
 */
const LARGE_GROUP = 64;
/**
 * The one-pass result is rejected if the correction shrinks the sum of squares by more than this factor, which costs
 * 8 of the 53 bits.
 */
const MOST_CANCELLED = 256;

/**
 * Sums the squared deviations from a centre, and corrects them by the sum of the deviations, which is zero for the
 * exact mean. Large columns first try one centre for all groups, which saves the pass that computes the means.
 */
export function variances(data: Doubles, groups: Division, skipNaN: boolean, ddof: number): FloatData {
  const counts = allocate(Int32Array, groupCount(groups));
  const isLarge = data.length > 4 * BLOCK && data.length > LARGE_GROUP * counts.length;
  let out = isLarge ? aroundGuess(data, groups, skipNaN, counts) : undefined;
  if (out === undefined) {
    out = totals(data, groups, skipNaN, isLarge ? counts.fill(0) : counts);
    correct(out, momentsAround(out, data, groups, skipNaN, null), counts);
  }
  for (let g = 0; g < out.length; g++) out[g] /= counts[g] - ddof;
  return floatData(out, whereMoreThan(ddof, counts));
}

/**
 * The corrected sums of squares, centred on the mean of the first block. Undefined if a group is too far from that
 * centre to be accurate.
 */
function aroundGuess(
  data: Doubles,
  groups: Division,
  skipNaN: boolean,
  counts: Int32Array,
): Float64Array | undefined {
  const [guess] = totals(slice(data, 0, BLOCK), null, true, new Int32Array(1));
  if (!Number.isFinite(guess)) return undefined;
  const out = allocate(Float64Array, counts.length).fill(guess);
  const moments = momentsAround(out, data, groups, skipNaN, counts);
  correct(out, moments, counts);
  const isPrecise = (squares: number, g: number): boolean =>
    counts[g] === 0 || (squares < Infinity && moments[2 * g + 1] <= squares * MOST_CANCELLED);
  return out.every(isPrecise) ? out : undefined;
}

function correct(out: Float64Array, moments: Float64Array, counts: Int32Array): void {
  for (let g = 0; g < out.length; g++) {
    const drift = moments[2 * g];
    const squares = moments[2 * g + 1];
    out[g] = squares === Infinity ? squares : Math.max(0, squares - (drift / counts[g]) * drift);
  }
}

/** Turns variances into standard deviations in place, so `data` must not be shared. */
export function squareRoots(data: FloatData): FloatData {
  const { values } = data;
  for (let g = 0; g < values.length; g++) values[g] = Math.sqrt(values[g]);
  return data;
}

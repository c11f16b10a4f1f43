import { floatData, type FloatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { slice } from "../../storage/take.js";
import { BLOCK, type Division, type Doubles, groupCount } from "./blocks.js";
import { whereMoreThan } from "./counts.js";
import { momentsAround } from "./moments.js";
import { totals } from "./sums.js";

/** Groups this large on average seldom have values so close that one pass will not do. */
const LARGE_GROUP = 64;
/** How much of the squares the correction may take away: 255 parts in 256 cost eight of the 53 bits. */
const MOST_CANCELLED = 256;

/**
 * Adds up the squared distances from a centre. The distances would add up to zero if that were the exact mean, so
 * their sum corrects for how far off it is. Big columns try one centre for all groups, which saves the pass for means.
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

/** The corrected squares around the mean of the first rows; or nothing, if some group lies too far from that. */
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

/** Turns variances that nothing else holds into standard deviations, in place. */
export function squareRoots(data: FloatData): FloatData {
  const { values } = data;
  for (let g = 0; g < values.length; g++) values[g] = Math.sqrt(values[g]);
  return data;
}

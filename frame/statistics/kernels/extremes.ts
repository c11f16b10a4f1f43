import { floatData, type FloatData } from "../../core/data.js";
import { allocate } from "../../core/memory.js";
import { type Division, type Doubles, forEachBlock, groupCount } from "./blocks.js";
import { tally, whereMoreThan } from "./counts.js";

/** Each group's least value, or with `sign` -1 its greatest. */
export function extremes(data: Doubles, groups: Division, skipNaN: boolean, sign: 1 | -1): FloatData {
  const best = allocate(Float64Array, groupCount(groups)).fill(sign * Infinity);
  forEachBlock(data, groups, skipNaN, (values, ids, n) => improve(best, sign, values, ids, n));
  if (!best.includes(sign * Infinity)) return floatData(best);
  // Only a count tells a group without values from one whose values are all infinite.
  const counts = allocate(Int32Array, best.length);
  forEachBlock(data, groups, skipNaN, (_, ids, n) => tally(counts, ids, n));
  return floatData(best, whereMoreThan(0, counts));
}

function improve(best: Float64Array, sign: number, values: Float64Array, ids: Int32Array, n: number): void {
  for (let i = 0; i < n; i++) {
    const x = values[i];
    // Nothing compares as better than NaN, so once it is in, it stays.
    if (x * sign < best[ids[i]] * sign || x !== x) best[ids[i]] = x;
  }
}

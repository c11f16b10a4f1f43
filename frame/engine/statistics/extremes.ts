import { floatData, type FloatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { type Division, type Doubles, forEachBlock, groupCount } from "./blocks.js";
import { tally } from "../keys/tally.js";
import { whereMoreThan } from "./counts.js";

/** Each group's least value, or with `sign` -1 its greatest. */
export function extremes(data: Doubles, groups: Division, skipNaN: boolean, sign: 1 | -1): FloatData {
  const best = allocate(Float64Array, groupCount(groups)).fill(sign * Infinity);
  forEachBlock(data, groups, skipNaN, (values, ids, n) => improve(best, sign, values, ids, n));
  if (!best.includes(sign * Infinity)) return floatData(best);
  // An infinite result means either no values or only infinite ones. Counting tells which.
  const counts = allocate(Int32Array, best.length);
  forEachBlock(data, groups, skipNaN, (_, ids, n) => tally(counts, ids, n));
  return floatData(best, whereMoreThan(0, counts));
}

function offer(best: Float64Array, sign: number, group: number, x: number): void {
  // Every comparison with NaN is false, so a group's result stays NaN once it is NaN.
  if ((x - best[group]) * sign < 0 || x !== x) best[group] = x;
}

function improve(best: Float64Array, sign: number, values: Float64Array, ids: Int32Array, n: number): void {
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = ids[i],
      b = ids[i + 1],
      c = ids[i + 2],
      d = ids[i + 3];
    offer(best, sign, a, values[i]);
    offer(best, sign, b, values[i + 1]);
    offer(best, sign, c, values[i + 2]);
    offer(best, sign, d, values[i + 3]);
  }
  for (; i < n; i++) offer(best, sign, ids[i], values[i]);
}

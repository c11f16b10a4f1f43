import { floatData, type FloatData } from "../../core/data.js";
import { allocate } from "../../core/memory.js";
import { type Division, type Doubles, forEachBlock, groupCount } from "./blocks.js";
import { whereMoreThan } from "./counts.js";
import { totals } from "./sums.js";

/**
 * Two passes: the means, then the squares of the distances from them. The distances would add up to zero if a mean
 * were not rounded, so their sum corrects for that rounding.
 */
export function variances(data: Doubles, groups: Division, skipNaN: boolean, ddof: number): FloatData {
  const counts = allocate(Int32Array, groupCount(groups));
  const out = totals(data, groups, skipNaN, counts);
  const moments = allocate(Float64Array, 2 * out.length);
  const add = out.length === 1 ? addToOne : addToEach;
  forEachBlock(data, groups, skipNaN, (values, ids, n) => add(moments, out, values, ids, n));
  for (let g = 0; g < out.length; g++) {
    const drift = moments[2 * g];
    const squares = moments[2 * g + 1];
    const corrected = squares === Infinity ? squares : Math.max(0, squares - (drift / counts[g]) * drift);
    out[g] = corrected / (counts[g] - ddof);
  }
  return floatData(out, whereMoreThan(ddof, counts));
}

/** Turns variances that nothing else holds into standard deviations, in place. */
export function squareRoots(data: FloatData): FloatData {
  const { values } = data;
  for (let g = 0; g < values.length; g++) values[g] = Math.sqrt(values[g]);
  return data;
}

function addTo(moments: Float64Array, group: number, distance: number): void {
  moments[2 * group] += distance;
  moments[2 * group + 1] += distance * distance;
}

function addToEach(
  moments: Float64Array,
  means: Float64Array,
  values: Float64Array,
  ids: Int32Array,
  n: number,
): void {
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = ids[i],
      b = ids[i + 1],
      c = ids[i + 2],
      d = ids[i + 3];
    addTo(moments, a, values[i] - means[a]);
    addTo(moments, b, values[i + 1] - means[b]);
    addTo(moments, c, values[i + 2] - means[c]);
    addTo(moments, d, values[i + 3] - means[d]);
  }
  for (; i < n; i++) addTo(moments, ids[i], values[i] - means[ids[i]]);
}

function addToOne(
  moments: Float64Array,
  means: Float64Array,
  values: Float64Array,
  _: Int32Array,
  n: number,
): void {
  const mean = means[0];
  let drift = 0;
  let squares = 0;
  for (let i = 0; i < n; i++) {
    const distance = values[i] - mean;
    drift += distance;
    squares += distance * distance;
  }
  moments[0] += drift;
  moments[1] += squares;
}

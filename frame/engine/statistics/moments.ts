import { allocate } from "../../storage/memory.js";
import { type Division, type Doubles, forEachBlock } from "./blocks.js";
import { tally } from "../keys/tally.js";

/** For each group, the sum of the deviations from its centre, and the sum of their squares. */
export function momentsAround(
  centres: Float64Array,
  data: Doubles,
  groups: Division,
  skipNaN: boolean,
  counts: Int32Array | null,
): Float64Array {
  const moments = allocate(Float64Array, 2 * centres.length);
  const add = centres.length === 1 ? addToOne : addToEach;
  forEachBlock(data, groups, skipNaN, (values, ids, n) => {
    add(moments, centres, values, ids, n);
    if (counts !== null) tally(counts, ids, n);
  });
  return moments;
}

function addTo(moments: Float64Array, group: number, distance: number): void {
  moments[2 * group] += distance;
  moments[2 * group + 1] += distance * distance;
}

function addToEach(
  moments: Float64Array,
  centres: Float64Array,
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
    addTo(moments, a, values[i] - centres[a]);
    addTo(moments, b, values[i + 1] - centres[b]);
    addTo(moments, c, values[i + 2] - centres[c]);
    addTo(moments, d, values[i + 3] - centres[d]);
  }
  for (; i < n; i++) addTo(moments, ids[i], values[i] - centres[ids[i]]);
}

function addToOne(
  moments: Float64Array,
  centres: Float64Array,
  values: Float64Array,
  _: Int32Array,
  n: number,
): void {
  const centre = centres[0];
  let drift = 0;
  let squares = 0;
  for (let i = 0; i < n; i++) {
    const distance = values[i] - centre;
    drift += distance;
    squares += distance * distance;
  }
  moments[0] += drift;
  moments[1] += squares;
}

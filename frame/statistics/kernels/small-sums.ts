import type { IntData } from "../../core/data.js";
import { allocate } from "../../core/memory.js";
import { type Division, forEachBlock, groupCount } from "./blocks.js";

/** Each group's sum in 32 bits, which takes a quarter of the memory of a compensated one; or nothing, if one overflows. */
export function smallSums(data: IntData, groups: Division): Int32Array | undefined {
  const out = allocate(Int32Array, groupCount(groups));
  let fits = true;
  forEachBlock(data, groups, false, (values, ids, n) => (fits &&= addToEach(out, values, ids, n)));
  return fits ? out : undefined;
}

/** Negative if the sum overflowed, as its sign then differs from that of both its terms. */
function addTo(out: Int32Array, group: number, x: number): number {
  const before = out[group];
  const sum = (out[group] = (before + x) | 0);
  return (sum ^ before) & (sum ^ x);
}

function addToEach(out: Int32Array, values: Float64Array, ids: Int32Array, n: number): boolean {
  let signs = 0;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = ids[i],
      b = ids[i + 1],
      c = ids[i + 2],
      d = ids[i + 3];
    signs |= addTo(out, a, values[i] | 0);
    signs |= addTo(out, b, values[i + 1] | 0);
    signs |= addTo(out, c, values[i + 2] | 0);
    signs |= addTo(out, d, values[i + 3] | 0);
  }
  for (; i < n; i++) signs |= addTo(out, ids[i], values[i] | 0);
  return signs >= 0;
}

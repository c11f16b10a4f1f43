import { floatData, type FloatData, intData, type IntData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { type Division, type Doubles, forEachBlock, groupCount } from "./blocks.js";
import { tally } from "../keys/tally.js";
import { lostBy, restored } from "./compensation.js";
import { countValues, whereMoreThan } from "./counts.js";
import { finiteSums, intSums } from "./group-sums.js";

/** The scale for summing again after an overflow. It is a power of two, so scaling is exact. */
const SHRINK = 2 ** -32;

/** Each group's sum. The result is `int` if the column is and every sum fits in 32 bits, and otherwise `float`. */
export function sums(data: Doubles, groups: Division, skipNaN: boolean): IntData | FloatData {
  const out = totals(data, groups, skipNaN, null);
  if (data.type !== "int" || groups === null) return floatData(out);
  const ints = allocate(Int32Array, out.length);
  for (let g = 0; g < out.length; g++) if ((ints[g] = out[g] | 0) !== out[g]) return floatData(out);
  return intData(ints);
}

export function means(data: Doubles, groups: Division, skipNaN: boolean): FloatData {
  const counts = allocate(Int32Array, groupCount(groups));
  return floatData(totals(data, groups, skipNaN, counts), whereMoreThan(0, counts));
}

/** Each group's compensated sum. If `counts` is given (all zeros), fills it and returns each group's mean instead. */
export function totals(
  data: Doubles,
  groups: Division,
  skipNaN: boolean,
  counts: Int32Array | null,
): Float64Array {
  const usual = usualTotals(data, groups);
  if (!usual) return anyTotals(data, groups, skipNaN, counts);
  if (counts !== null) {
    counts.set(countValues(data, groups));
    for (let g = 0; g < usual.length; g++) usual[g] /= counts[g];
  }
  return usual;
}

function usualTotals(data: Doubles, groups: Division): Float64Array | undefined {
  if (groups === null || groups.count < 2 || groups.count >= 2 ** 29) return undefined;
  return data.type === "int"
    ? intSums(data, groups)
    : data.type === "float"
      ? finiteSums(data, groups)
      : undefined;
}

function anyTotals(
  data: Doubles,
  groups: Division,
  skipNaN: boolean,
  counts: Int32Array | null,
): Float64Array {
  const out = allocate(Float64Array, groupCount(groups));
  const lost = allocate(Float64Array, out.length);
  const add = out.length === 1 ? addToOne : addToEach;
  forEachBlock(data, groups, skipNaN, (values, ids, n) => {
    add(out, lost, values, ids, n);
    if (counts !== null) tally(counts, ids, n);
  });
  if (!finish(out, lost, counts)) {
    // A partial sum can overflow even though the total is finite, so sum again with the values scaled down.
    lost.fill(0);
    const shrunk = allocate(Float64Array, out.length);
    forEachBlock(data, groups, skipNaN, (values, ids, n) => {
      for (let i = 0; i < n; i++) addTo(shrunk, lost, ids[i], values[i] * SHRINK);
    });
    finish(shrunk, lost, counts);
    for (let g = 0; g < out.length; g++) if (!Number.isFinite(out[g])) out[g] = shrunk[g] / SHRINK;
  }
  return out;
}

/** Adds the rounding errors back, and divides by `counts` if given. Returns whether every sum is finite. */
function finish(out: Float64Array, lost: Float64Array, counts: Int32Array | null): boolean {
  let finite = true;
  for (let g = 0; g < out.length; g++) {
    const sum = restored(out[g], lost[g]);
    if (sum - sum !== 0) finite = false;
    out[g] = counts === null ? sum : sum / counts[g];
  }
  return finite;
}

function addTo(out: Float64Array, lost: Float64Array, group: number, x: number): void {
  const before = out[group];
  out[group] = before + x;
  lost[group] += lostBy(before + x, before, x);
}

function addToEach(
  out: Float64Array,
  lost: Float64Array,
  values: Float64Array,
  ids: Int32Array,
  n: number,
): void {
  for (let i = 0; i < n; i++) addTo(out, lost, ids[i], values[i]);
}

function addToOne(
  out: Float64Array,
  lost: Float64Array,
  values: Float64Array,
  _: Int32Array,
  n: number,
): void {
  let sum = out[0];
  let error = lost[0];
  for (let i = 0; i < n; i++) {
    const x = values[i];
    error += lostBy(sum + x, sum, x);
    sum += x;
  }
  out[0] = sum;
  lost[0] = error;
}

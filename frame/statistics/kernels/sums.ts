import { floatData, type FloatData, intData, type IntData } from "../../core/data.js";
import { allocate } from "../../core/memory.js";
import { type Division, type Doubles, forEachBlock, groupCount } from "./blocks.js";
import { tally } from "../../keys/tally.js";
import { whereMoreThan } from "./counts.js";
import { smallSums } from "./small-sums.js";

/** A power of two, so that scaling by it changes no digit, and small enough that no column's sum overflows. */
const SHRINK = 2 ** -32;

/** What rounding took from `total`, which is `a + b` (Knuth's two-sum). */
export function lostBy(total: number, a: number, b: number): number {
  const fromB = total - a;
  return a - (total - fromB) + (b - fromB);
}

/** A sum with what it lost put back. Once a sum is infinite, what it lost is NaN and means nothing. */
export function restored(sum: number, lost: number): number {
  return lost === lost ? sum + lost : sum;
}

/** An `int` column if the values are and every sum fits one, else a `float` column. */
export function sums(data: Doubles, groups: Division, skipNaN: boolean): IntData | FloatData {
  const small = data.type === "int" && groups !== null && smallSums(data, groups);
  return small ? intData(small) : floatData(totals(data, groups, skipNaN, null));
}

export function means(data: Doubles, groups: Division, skipNaN: boolean): FloatData {
  const counts = allocate(Int32Array, groupCount(groups));
  return floatData(totals(data, groups, skipNaN, counts), whereMoreThan(0, counts));
}

/** Each group's compensated sum. Given zeroed `counts`, it fills them and gives each group's mean. */
export function totals(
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
    // The sum may have overflowed on its way to a result that does not.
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

/** Tells whether all results are finite. */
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
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = ids[i],
      b = ids[i + 1],
      c = ids[i + 2],
      d = ids[i + 3];
    addTo(out, lost, a, values[i]);
    addTo(out, lost, b, values[i + 1]);
    addTo(out, lost, c, values[i + 2]);
    addTo(out, lost, d, values[i + 3]);
  }
  for (; i < n; i++) addTo(out, lost, ids[i], values[i]);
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

import { floatData, type FloatData, intData, type IntData } from "../../core/data.js";
import { allocate } from "../../core/memory.js";
import { type Division, type Doubles, forEachBlock, groupCount } from "./blocks.js";
import { tally, whereMoreThan } from "./counts.js";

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
    forEachBlock(data, groups, skipNaN, (values, ids, n) => addToEach(shrunk, lost, values, ids, n, SHRINK));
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

function addToEach(
  out: Float64Array,
  lost: Float64Array,
  values: Float64Array,
  ids: Int32Array,
  n: number,
  scale: number = 1,
): void {
  for (let i = 0; i < n; i++) {
    const g = ids[i];
    const x = values[i] * scale;
    const before = out[g];
    out[g] = before + x;
    lost[g] += lostBy(before + x, before, x);
  }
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

/** Sums in 32 bits, which takes a quarter of the memory; or nothing, if one overflows. */
function smallSums(data: IntData, groups: Division): Int32Array | undefined {
  const out = allocate(Int32Array, groupCount(groups));
  let fits = true;
  forEachBlock(data, groups, false, (values, ids, n) => (fits &&= addSmall(out, values, ids, n)));
  return fits ? out : undefined;
}

function addSmall(out: Int32Array, values: Float64Array, ids: Int32Array, n: number): boolean {
  for (let i = 0; i < n; i++) {
    const sum = out[ids[i]] + values[i];
    if (Math.abs(sum) > 0x7fffffff) return false;
    out[ids[i]] = sum;
  }
  return true;
}

// Fast paths for sums by group, which read the column without copying. Each loop reads four rows before it writes,
// and has no branch on nulls. It returns after `STRETCH` rows, because V8 optimises a function sooner if it is called
// often.
import type { FloatData, IntData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";
import type { Groups } from "../keys/groups.js";
import { lostBy } from "./compensation.js";

const STRETCH = 1024;
const ALL_VALID = new Uint8Array(STRETCH / 8).fill(255);

/** Each group's exact sum, or undefined if a partial sum may have exceeded 2^53. */
export function intSums(
  { values, validity, length }: IntData,
  { ids, count }: Groups,
): Float64Array | undefined {
  const out = allocate(Float64Array, count);
  const whole = length & ~3;
  let bits = 0;
  for (let start = 0; start < whole; start += STRETCH) {
    const end = Math.min(whole, start + STRETCH);
    bits |= addInts(out, values, ids, validity ?? ALL_VALID, validity ? 0 : start, start, end);
  }
  for (let i = whole; i < length; i++) if (isValid(validity, i)) out[ids[i]] += values[i];
  return (bits + 1) * whole + 2 ** 33 <= 2 ** 53 ? out : undefined;
}

/** Each group's compensated sum, or undefined if any is not finite. */
export function finiteSums(
  { values, validity, length }: FloatData,
  { ids, count }: Groups,
): Float64Array | undefined {
  // Each group has a pair: its sum and its rounding error. Null rows are added to an extra first pair, which is
  // ignored.
  const pairs = allocate(Float64Array, 2 * count + 2);
  const whole = length & ~3;
  for (let start = 0; start < whole; start += STRETCH) {
    const end = Math.min(whole, start + STRETCH);
    addFloats(pairs, values, ids, validity ?? ALL_VALID, validity ? 0 : start, start, end);
  }
  for (let i = whole; i < length; i++) if (isValid(validity, i)) addToPair(pairs, 2 * ids[i] + 2, values[i]);
  const out = allocate(Float64Array, count);
  for (let g = 0; g < count; g++) {
    const sum = (out[g] = pairs[2 * g + 2] + pairs[2 * g + 3]);
    if (sum - sum !== 0) return undefined;
  }
  return out;
}

/** A mask of all ones if bit `row` of `valid` is set, and otherwise zero. */
function maskOf(valid: number, row: number): number {
  return (valid << (31 - row)) >> 31;
}

/**
 * `origin` is the row of the bitmap's first bit. Returns the bitwise OR of the values' magnitudes, as a bound on
 * their size.
 */
function addInts(
  out: Float64Array,
  values: Int32Array,
  ids: Int32Array,
  validity: Uint8Array,
  origin: number,
  start: number,
  end: number,
): number {
  let bits = 0;
  for (let i = start | 0; i < end; i = (i + 4) | 0) {
    const valid = validity[(i - origin) >> 3] >> (i & 4);
    const a = ids[i],
      b = ids[i | 1],
      c = ids[i | 2],
      d = ids[i | 3];
    const p = values[i] & maskOf(valid, 0),
      q = values[i | 1] & maskOf(valid, 1),
      r = values[i | 2] & maskOf(valid, 2),
      s = values[i | 3] & maskOf(valid, 3);
    bits |= (p ^ (p >> 31)) | (q ^ (q >> 31)) | (r ^ (r >> 31)) | (s ^ (s >> 31));
    out[a] += p;
    out[b] += q;
    out[c] += r;
    out[d] += s;
  }
  return bits;
}

function addToPair(pairs: Float64Array, at: number, x: number): void {
  const before = pairs[at];
  const lost = pairs[at | 1];
  pairs[at] = before + x;
  pairs[at | 1] = lost + lostBy(before + x, before, x);
}

function addFloats(
  pairs: Float64Array,
  values: Float64Array,
  ids: Int32Array,
  validity: Uint8Array,
  origin: number,
  start: number,
  end: number,
): void {
  for (let i = start | 0; i < end; i = (i + 4) | 0) {
    const valid = validity[(i - origin) >> 3] >> (i & 4);
    const a = ((ids[i] + 1) << 1) & maskOf(valid, 0),
      b = ((ids[i | 1] + 1) << 1) & maskOf(valid, 1),
      c = ((ids[i | 2] + 1) << 1) & maskOf(valid, 2),
      d = ((ids[i | 3] + 1) << 1) & maskOf(valid, 3);
    const p = values[i],
      q = values[i | 1],
      r = values[i | 2],
      s = values[i | 3];
    addToPair(pairs, a, p);
    addToPair(pairs, b, q);
    addToPair(pairs, c, r);
    addToPair(pairs, d, s);
  }
}

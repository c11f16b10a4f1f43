import type { BooleanData, FloatData, IntData, TimeData } from "../../storage/data.js";
import { nullBits } from "../../storage/validity.js";
import type { Groups } from "../keys/groups.js";

/** A column whose values can be read as doubles. */
export type Doubles = IntData | FloatData | TimeData | BooleanData;

/** The groups that each get a result. `null` makes the whole column one group. */
export type Division = Groups | null;

/**
 * Takes the first `n` values, each with its group, in no particular order. It must not call a user's code: the arrays
 * are shared. The visitors read four ids before they write anything, since a read that follows a write to an address
 * not yet known has to wait for it. That halves their time.
 */
export type BlockVisitor = (values: Float64Array, ids: Int32Array, n: number) => void;

/** Small enough to stay in the first-level cache, and a multiple of 8, so that a block starts on a validity byte. */
export const BLOCK: number = 1024;

const keptValues = new Float64Array(BLOCK);
const keptIds = new Int32Array(BLOCK);
const ONE_GROUP = new Int32Array(BLOCK);

export function groupCount(groups: Division): number {
  return groups === null ? 1 : groups.count;
}

/**
 * Hands over the values that count, a block at a time. So a kernel sees one kind of array and no null, and no column
 * is copied whole.
 */
export function forEachBlock(data: Doubles, groups: Division, skipNaN: boolean, visit: BlockVisitor): void {
  const { length, validity } = data;
  const dropsNaN = skipNaN && data.type === "float";
  for (let start = 0; start < length; start += BLOCK) {
    let n = Math.min(BLOCK, length - start);
    const source = length > BLOCK ? data.values.subarray(start, start + n) : data.values;
    let ids = groups === null ? ONE_GROUP : groups.ids.subarray(start, start + n);
    const isWhole = validity === null && !dropsNaN;
    let values: Float64Array = keptValues;
    if (isWhole && source instanceof Float64Array) values = source;
    else keptValues.set(source);
    if (!isWhole && groups !== null) {
      keptIds.set(ids);
      ids = keptIds;
    }
    if (validity !== null) n = dropNulls(ids, n, validity, start);
    if (dropsNaN && mayHoldNaN(values, n)) n = dropNaN(ids, n);
    visit(values, ids, n);
  }
}

/** Never misses a NaN, but may take two infinities for one. */
export function mayHoldNaN(values: Float64Array, n: number): boolean {
  let sum = 0;
  let i = 0;
  for (; i + 4 <= n; i += 4) sum += values[i] + values[i + 1] + (values[i + 2] + values[i + 3]);
  for (; i < n; i++) sum += values[i];
  return sum !== sum;
}

// Both work from the end, and fill each gap with the last value. Each gives the number of values that are left.

function dropNulls(ids: Int32Array, n: number, bits: Uint8Array, start: number): number {
  let left = n;
  for (let row = (n - 1) & ~31; row >= 0; row -= 32) {
    let nulls = nullBits(bits, start + row, n - row);
    while (nulls !== 0) {
      const bit = 31 - Math.clz32(nulls);
      nulls ^= 1 << bit;
      keptValues[row + bit] = keptValues[--left];
      ids[row + bit] = ids[left];
    }
  }
  return left;
}

function dropNaN(ids: Int32Array, n: number): number {
  let left = n;
  for (let i = n - 1; i >= 0; i--) {
    if (keptValues[i] === keptValues[i]) continue;
    keptValues[i] = keptValues[--left];
    ids[i] = ids[left];
  }
  return left;
}

import type { BooleanData, FloatData, IntData, TimeData } from "../../storage/data.js";
import { nullBits } from "../../storage/validity.js";
import type { Groups } from "../keys/groups.js";

/** A column whose values can be read as doubles. */
export type Doubles = IntData | FloatData | TimeData | BooleanData;

/** The groups that each get a result. `null` makes the whole column one group. */
export type Division = Groups | null;

/**
 * Receives the first `n` values and their group ids, in any order. It must not call user code, because the arrays are
 * shared. Visitors read four ids before they write, which halves their time: the CPU stalls a load that follows a
 * store to an address that it has not yet computed.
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
 * Visits a column in blocks, without its nulls, and with `skipNaN` without its NaNs. The visitor always gets a
 * `Float64Array` and needs no null check, and the column is never copied whole.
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

/** True if there is a NaN. It can also be true without one, when the sum meets both infinities. */
export function mayHoldNaN(values: Float64Array, n: number): boolean {
  let sum = 0;
  let i = 0;
  for (; i + 4 <= n; i += 4) sum += values[i] + values[i + 1] + (values[i + 2] + values[i + 3]);
  for (; i < n; i++) sum += values[i];
  return sum !== sum;
}

// These two functions remove a value by moving the last one into its place, and return how many values remain.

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

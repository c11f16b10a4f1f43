import type { BooleanData, FloatData, IntData, TimeData } from "../../core/data.js";
import type { Groups } from "../../keys/groups.js";

/** A column whose values can be read as doubles. */
export type Doubles = IntData | FloatData | TimeData | BooleanData;

/** The groups that each get a result. `null` makes the whole column one group. */
export type Division = Groups | null;

/** Takes the first `n` values, each with its group. It must not call a user's code: the arrays are shared. */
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
  for (let start = 0; start < length; start += BLOCK) {
    let n = Math.min(BLOCK, length - start);
    let ids = groups === null ? ONE_GROUP : groups.ids.subarray(start, start + n);
    const source = data.values.subarray(start, start + n);
    let values: Float64Array = keptValues;
    if (source instanceof Float64Array) values = source;
    else keptValues.set(source);
    if (validity !== null) {
      n = keepValid(values, ids, n, validity, start >> 3);
      [values, ids] = [keptValues, keptIds];
    }
    if (skipNaN && data.type === "float") {
      n = keepNumbers(values, ids, n);
      [values, ids] = [keptValues, keptIds];
    }
    visit(values, ids, n);
  }
}

// Both write every value, and move on only past those that they keep: a branch here could not be predicted.

function keepValid(
  values: Float64Array,
  ids: Int32Array,
  n: number,
  bits: Uint8Array,
  firstByte: number,
): number {
  const toValues = keptValues;
  const toIds = keptIds;
  let kept = 0;
  for (let i = 0; i < n; i++) {
    toValues[kept] = values[i];
    toIds[kept] = ids[i];
    kept += (bits[firstByte + (i >> 3)] >> (i & 7)) & 1;
  }
  return kept;
}

function keepNumbers(values: Float64Array, ids: Int32Array, n: number): number {
  const toValues = keptValues;
  const toIds = keptIds;
  let kept = 0;
  for (let i = 0; i < n; i++) {
    const x = values[i];
    toValues[kept] = x;
    toIds[kept] = ids[i];
    kept += +(x === x);
  }
  return kept;
}

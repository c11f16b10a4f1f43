import { gatherFloat64, gatherInt32 } from "../../storage/gather.js";
import { allocate } from "../../storage/memory.js";
import { timeOrder } from "./timeline.js";

export type AsofDirection = "backward" | "forward" | "nearest";

/** One side of an as-of join. Rows can match if they have the same key, from 0 up to the count of keys; -1 is none. */
export interface AsofSide {
  readonly times: Float64Array;
  readonly keys: Int32Array | null;
}

interface SortedSide extends AsofSide {
  readonly rows: Int32Array | null;
  /** How many rows have a time. They come first. */
  readonly count: number;
}

function sorted({ times, keys }: AsofSide): SortedSide {
  const rows = timeOrder(times, null);
  const inOrder = rows ? gatherFloat64(times, rows) : times;
  let count = times.length;
  while (count > 0 && Number.isNaN(inOrder[count - 1])) count--;
  return { rows, count, times: inOrder, keys: rows && keys ? gatherInt32(keys, rows) : keys };
}

/**
 * For each left row, the right row with its key that is nearest in the direction, or -1. `reaches` tells whether a
 * match is near enough. One pass over both sides serves all keys.
 */
export function nearestRows(
  leftSide: AsofSide,
  rightSide: AsofSide,
  keyCount: number,
  direction: AsofDirection,
  reaches?: (time: number, other: number) => boolean,
): Int32Array {
  const [left, right] = [sorted(leftSide), sorted(rightSide)];
  const found = sweep(left, right, keyCount, direction === "forward" ? -1 : 1);
  const later = direction === "nearest" ? sweep(left, right, keyCount, -1) : null;
  if (!later && !reaches && !left.rows && !right.rows) return found;
  const matches = left.rows ? allocate(Int32Array, found.length) : found;
  for (let i = 0; i < found.length; i++) {
    const time = left.times[i];
    let j = found[i];
    if (j >= 0 && reaches && !reaches(time, right.times[j])) j = -1;
    const k = later ? later[i] : -1;
    if (
      k >= 0 &&
      (j < 0 || right.times[k] - time < time - right.times[j]) &&
      (!reaches || reaches(time, right.times[k]))
    )
      j = k;
    matches[left.rows ? left.rows[i] : i] = j >= 0 && right.rows ? right.rows[j] : j;
  }
  return matches;
}

/** Walks both sides up (1) or down (-1) in time. Each left row gets the right row of its key that was passed last. */
function sweep(left: SortedSide, right: SortedSide, keyCount: number, step: 1 | -1): Int32Array {
  const found = allocate(Int32Array, left.times.length).fill(-1, left.count);
  // Slot 0 is for the key -1, and is never read.
  const passed = allocate(Int32Array, keyCount + 1).fill(-1);
  const { times, keys } = left;
  const { times: otherTimes, keys: otherKeys } = right;
  const stop = step > 0 ? right.count : -1;
  let j = step > 0 ? 0 : right.count - 1;
  for (let n = left.count, i = step > 0 ? 0 : n - 1; n > 0; n--, i += step) {
    const limit = step * times[i];
    for (; j !== stop && step * otherTimes[j] <= limit; j += step)
      passed[otherKeys === null ? 1 : otherKeys[j] + 1] = j;
    const key = keys === null ? 0 : keys[i];
    found[i] = key < 0 ? -1 : passed[key + 1];
  }
  return found;
}

import { allocate } from "../../storage/memory.js";

const FEW = 24;
/**
 * Up to this many keys fit in the CPU cache, and get as many buckets as keys. Larger ranges use `WIDE_BUCKETS`, to
 * keep the writes in cache.
 */
const CACHED = 16_384;
const WIDE_BUCKETS = 2048;

/**
 * A stable bucket sort of finite keys, which reorders `rows` with them. The buckets divide the range from the least
 * key to the greatest, and each is sorted in the same way. Most data needs two passes.
 */
export function sortNumbers(keys: Float64Array, rows: Int32Array): void {
  if (keys.length <= FEW) return insertionSort(keys, rows, 0, keys.length);
  const spareKeys = allocate(Float64Array, keys.length);
  const spareRows = allocate(Int32Array, keys.length);
  const counts = new Int32Array(Math.min(keys.length, CACHED) + 2);
  const pending = [0, keys.length];
  while (pending.length > 0) {
    const end = pending.pop()!;
    const start = pending.pop()!;
    const buckets = deal(keys, rows, start, end, spareKeys, spareRows, counts);
    if (buckets === 0) continue;
    keys.set(spareKeys.subarray(0, end - start), start);
    rows.set(spareRows.subarray(0, end - start), start);
    finishSmallBuckets(keys, rows, start, counts, buckets, pending);
  }
}

/**
 * Distributes a range into buckets in the spare arrays, and leaves each bucket's end in `counts`. Returns 0 if all
 * the keys are equal.
 */
function deal(
  keys: Float64Array,
  rows: Int32Array,
  start: number,
  end: number,
  spareKeys: Float64Array,
  spareRows: Int32Array,
  counts: Int32Array,
): number {
  let least = keys[start];
  let most = least;
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (least === most) return 0;
  const buckets = end - start <= CACHED ? end - start : WIDE_BUCKETS;
  // Very wide and very narrow ranges are scaled by a power of two, so that the span and its reciprocal stay finite.
  const unit = most - least > 1e300 ? 0.25 : most - least < 1e-290 ? 2 ** 200 : 1;
  const origin = least * unit;
  const scale = (buckets - 0.5) / (most * unit - origin);
  counts.fill(0, 0, buckets + 1);
  for (let i = start; i < end; i++) counts[(((keys[i] * unit - origin) * scale) | 0) + 1]++;
  for (let b = 1; b < buckets; b++) counts[b] += counts[b - 1];
  for (let i = start; i < end; i++) {
    const key = keys[i];
    const at = counts[((key * unit - origin) * scale) | 0]++;
    spareKeys[at] = key;
    spareRows[at] = rows[i];
  }
  return buckets;
}

/** Sorts each run of adjacent small buckets at once, and adds the large buckets to `pending`. */
function finishSmallBuckets(
  keys: Float64Array,
  rows: Int32Array,
  start: number,
  ends: Int32Array,
  buckets: number,
  pending: number[],
): void {
  let stretch = 0;
  let from = 0;
  for (let b = 0; b < buckets; b++) {
    const to = ends[b];
    if (to - from > FEW) {
      insertionSort(keys, rows, start + stretch, start + from);
      pending.push(start + from, start + to);
      stretch = to;
    }
    from = to;
  }
  insertionSort(keys, rows, start + stretch, start + from);
}

function insertionSort(keys: Float64Array, rows: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    if (keys[i - 1] <= key) continue;
    const row = rows[i];
    let at = i;
    for (; at > start && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      rows[at] = rows[at - 1];
    }
    keys[at] = key;
    rows[at] = row;
  }
}

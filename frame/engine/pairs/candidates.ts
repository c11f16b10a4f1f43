import { floatData, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { sortRows } from "../keys/sort-rows.js";
import type { Narrowing } from "./narrow.js";

/** Calls `visit` for each right row that may pair with a left row, in any order, until it returns true. */
export type CandidateSearch = (left: number, visit: (right: number) => boolean) => void;

/**
 * The right rows are sorted by key and then by the first bound, so the rows within that bound are a stretch. A tree of
 * minima finds the rows of a stretch that are within the second bound, without visiting the others.
 */
export function candidateSearch({
  rows,
  keys,
  keyCount,
  bounds: [first, second],
}: Narrowing): CandidateSearch {
  const sortKeys = [intData(keys[1]), ...(first ? [floatData(first[1])] : [])];
  const sorted = sortRows(
    sortKeys.map((data) => ({ data: take(data, rows[1]) })),
    rows[1].length,
  );
  const order = sorted.map((k) => rows[1][k]);
  const starts = allocate(Int32Array, keyCount + 1);
  for (const row of order) starts[keys[1][row] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const isOpen = allocate(Uint8Array, keys[0].length);
  for (const row of rows[0]) isOpen[row] = 1;
  const firsts = first && Float64Array.from(order, (row) => first[1][row]);
  const minima = second && minimaOf(order, second[1]);
  const size = order.length;

  return (left, visit) => {
    if (!isOpen[left]) return;
    const start = starts[keys[0][left]];
    let end = starts[keys[0][left] + 1];
    if (firsts) end = endOfBound(firsts, start, end, first[0][left]);
    if (!minima) {
      for (let k = start; k < end; k++) if (visit(order[k])) return;
      return;
    }
    const limit = second[0][left];
    const descend = (node: number): boolean =>
      minima[node] <= limit &&
      (node >= size ? visit(order[node - size]) : descend(2 * node) || descend(2 * node + 1));
    for (let low = start + size, high = end + size; low < high; low >>= 1, high >>= 1) {
      if (low & 1 && descend(low++)) return;
      if (high & 1 && descend(--high)) return;
    }
  };
}

/** A binary tree in an array: node `k` holds the lesser of nodes `2k` and `2k + 1`, and the leaves come last. */
function minimaOf(order: Int32Array, values: Float64Array): Float64Array {
  const tree = allocate(Float64Array, 2 * order.length);
  order.forEach((row, k) => (tree[order.length + k] = values[row]));
  for (let node = order.length - 1; node > 0; node--)
    tree[node] = Math.min(tree[2 * node], tree[2 * node + 1]);
  return tree;
}

/** The first position from `start` whose value is above `limit`. */
function endOfBound(sorted: Float64Array, start: number, end: number, limit: number): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (sorted[middle] <= limit) start = middle + 1;
    else end = middle;
  }
  return start;
}

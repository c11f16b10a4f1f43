import { floatData } from "../../storage/data.js";
import { keepShape } from "../../storage/keep-shape.js";
import { allocate } from "../../storage/memory.js";
import { type Division, type Doubles, forEachBlock, groupCount, mayHoldNaN } from "./blocks.js";
import { Buckets } from "./buckets.js";
import { tally } from "../keys/tally.js";
import { select } from "./select.js";

/**
 * Finds the values at given ranks of each group, without sorting. One pass counts the values in each bucket, which
 * tells which bucket holds a rank. A second pass copies only those buckets, and quickselect finds the value there.
 * Call `want` for each rank (only if `isSelective`), then `collect`, then `at`, which is fastest in ascending order.
 */
export class OrderStatistics {
  readonly #buckets: Buckets;
  /** For each cell (one bucket of one group), the number of values in earlier cells. The last entry is the total. */
  readonly #before: Int32Array;
  /** For each cell, where its values end in `#values`; -1 if they are not wanted. */
  readonly #ends: Int32Array;
  #values: Float64Array = new Float64Array(0);
  #withNaN: Uint8Array | undefined;
  /** This run of `#values` is in its final order. */
  #sortedFrom: number = 0;
  #sortedTo: number = 0;

  constructor(
    private readonly data: Doubles,
    private readonly groups: Division,
    private readonly skipNaN: boolean,
  ) {
    const buckets = (this.#buckets = new Buckets(data, groupCount(groups)));
    const before = (this.#before = allocate(Int32Array, groupCount(groups) * buckets.count + 1));
    const counts = before.subarray(1);
    forEachBlock(data, groups, skipNaN, (values, ids, n) => {
      tally(counts, buckets.cells(values, ids, n), n);
      if (data.type === "float" && !skipNaN && mayHoldNaN(values, n)) this.#noteNaN(values, ids, n);
    });
    for (let cell = 1; cell < before.length; cell++) before[cell] += before[cell - 1];
    this.#ends = this.isSelective ? allocate(Int32Array, counts.length).fill(-1) : counts;
  }

  get isSelective(): boolean {
    return this.#buckets.count > 1;
  }

  size(group: number): number {
    const { count } = this.#buckets;
    return this.#before[(group + 1) * count] - this.#before[group * count];
  }

  /** A group with a NaN has no order, so do not ask for its ranks. */
  hasNaN(group: number): boolean {
    return this.#withNaN !== undefined && this.#withNaN[group] === 1;
  }

  want(group: number, rank: number): void {
    this.#ends[this.#cellOf(group, rank)] = 0;
  }

  collect(): void {
    const before = this.#before;
    const ends = this.#ends;
    // Each entry of `ends` begins at its cell's start and serves as its write cursor, so it finishes at the cell's
    // end.
    let total = 0;
    if (this.isSelective) {
      for (let cell = 0; cell < ends.length; cell++) {
        if (ends[cell] < 0) continue;
        ends[cell] = total;
        total += before[cell + 1] - before[cell];
      }
    } else {
      total = before[ends.length];
      before.copyWithin(1, 0);
    }
    const out = (this.#values = allocate(Float64Array, total));
    forEachBlock(this.data, this.groups, this.skipNaN, (values, ids, n) =>
      place(out, ends, values, this.#buckets.cells(values, ids, n), n),
    );
  }

  /** The value that has `rank` values of its group before it. */
  at(group: number, rank: number): number {
    const before = this.#before;
    const cell = this.#cellOf(group, rank);
    const end = this.#ends[cell];
    const position = end - (before[cell + 1] - before[group * this.#buckets.count] - rank);
    if (position < this.#sortedFrom || position >= this.#sortedTo) {
      const start = end - (before[cell + 1] - before[cell]);
      const from = position >= this.#sortedTo ? Math.max(start, this.#sortedTo) : start;
      if (position !== this.#sortedTo) this.#sortedFrom = position;
      this.#sortedTo = select(this.#values, from, end, position);
    }
    return this.#values[position];
  }

  #cellOf(group: number, rank: number): number {
    const before = this.#before;
    let low = group * this.#buckets.count;
    const overall = before[low] + rank;
    for (let high = low + this.#buckets.count - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (before[middle + 1] > overall) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #noteNaN(values: Float64Array, ids: Int32Array, n: number): void {
    for (let i = 0; i < n; i++) {
      if (values[i] !== values[i])
        (this.#withNaN ??= allocate(Uint8Array, groupCount(this.groups)))[ids[i]] = 1;
    }
  }
}

keepShape(new OrderStatistics(floatData(new Float64Array(0)), null, false));

function put(out: Float64Array, ends: Int32Array, cell: number, x: number): void {
  const at = ends[cell];
  if (at < 0) return;
  ends[cell] = at + 1;
  out[at] = x;
}

function place(
  out: Float64Array,
  ends: Int32Array,
  values: Float64Array,
  cells: Int32Array,
  n: number,
): void {
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = cells[i],
      b = cells[i + 1],
      c = cells[i + 2],
      d = cells[i + 3];
    put(out, ends, a, values[i]);
    put(out, ends, b, values[i + 1]);
    put(out, ends, c, values[i + 2]);
    put(out, ends, d, values[i + 3]);
  }
  for (; i < n; i++) put(out, ends, cells[i], values[i]);
}

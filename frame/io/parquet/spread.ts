import type { Cursor } from "./cursor.js";

/** Where a page's `count` values go: to the rows from `at` on that are set in `validity`. */
export interface Rows {
  readonly out: Int32Array;
  /** The words of each value. */
  readonly width: number;
  /** The bitmap as words. The last of them is clear. */
  readonly validity: Int32Array;
  readonly at: number;
  readonly count: number;
}

const OUTSIDE = "a page points outside its dictionary";

/** Whether one word holds an index wherever in a byte it starts, and 31 bits count the bits of the page. */
export function canSpreadIndices(page: Cursor, bits: number, { width }: Rows): boolean {
  return width === 1 && bits <= 25 && page.end < 2 ** 28;
}

// Nulls are few, so these loops go from one to the next and test no bit in between.

/** The first row from `row` on that is valid, if `flip` is 0, or null, if it is -1. There must be one. */
function next(validity: Int32Array, row: number, flip: number): number {
  let k = row >> 5;
  let word = (validity[k] ^ flip) & (-1 << (row & 31));
  while (word === 0 && k < validity.length) word = validity[++k] ^ flip;
  return ((k << 5) + 31 - Math.clz32(word & ~((word - 1) | 0))) | 0;
}

export function countValid(validity: Int32Array, start: number, end: number): number {
  let count = 0;
  for (let k = start >> 5; k * 32 < end; k++) {
    let word = validity[k];
    if (k === start >> 5) word &= -1 << (start & 31);
    if (k === end >> 5) word &= ~(-1 << (end & 31));
    word = (word - ((word >>> 1) & 0x55555555)) | 0;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

export function spread(values: Int32Array, { out, width, validity, at, count }: Rows): void {
  for (let from = 0, row = at; from < count * width;) {
    const first = next(validity, row, 0);
    row = next(validity, first, -1);
    const end = Math.min(count * width, from + (row - first) * width);
    if (end - from > 256) out.set(values.subarray(from, end), first * width);
    else for (let to = first * width; from < end;) out[to++] = values[from++];
    from = end;
  }
}

/** The usual page in one pass: reads runs of indices, looks each up among entries of one word, and spreads them. */
export function spreadIndices(
  page: Cursor,
  bits: number,
  entries: Int32Array,
  { out, validity, at, count }: Rows,
): void {
  const { view } = page;
  const mask = (1 << bits) - 1;
  let row = at | 0;
  let stop = row;
  for (let left = count; left > 0;) {
    const header = page.varint();
    // A run that repeats one index is read like a packed one that does not advance.
    const step = header & 1 ? bits | 0 : 0;
    let length = Math.min(left, (header >>> 1) * (header & 1 ? 8 : 1)) | 0;
    let bit = (8 * page.skip(header & 1 ? Math.ceil(length * 0.125 * bits) : (bits + 7) >> 3)) | 0;
    for (left -= length; length > 0;) {
      if (row === stop) stop = next(validity, (row = next(validity, row, 0)), -1);
      const end = Math.min(stop, row + length) | 0;
      length -= end - row;
      for (; row < end; row++) {
        const index = (view.getInt32(bit >> 3, true) >> (bit & 7)) & mask;
        if (index >= entries.length) throw new Error(OUTSIDE);
        out[row] = entries[index];
        bit = (bit + step) | 0;
      }
    }
  }
}

/** Replaces dictionary indices by their entries. */
export function lookUp(
  indices: Int32Array,
  count: number,
  entries: Int32Array,
  width: number,
  out: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const index = indices[i];
    if (index < 0 || index * width >= entries.length) throw new Error(OUTSIDE);
    for (let k = 0; k < width; k++) out[i * width + k] = entries[index * width + k];
  }
}

/** Turns 64-bit integers into 32-bit ones in place. It fails at the first that does not fit. */
export function narrow(words: Int32Array, count: number): boolean {
  for (let i = 0; i < count; i++) {
    const low = words[2 * i];
    if (words[2 * i + 1] !== low >> 31) return false;
    words[i] = low;
  }
  return true;
}

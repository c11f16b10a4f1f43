import { perBuffers } from "../../core/specialise.js";
import type { Buffers } from "./buffers.js";
import type { Cursor } from "./cursor.js";
import { OUTSIDE_DICTIONARY, type Rows } from "./spread.js";

/** Whether one word holds an index wherever in a byte it starts, and 31 bits count the bits of the page. */
export function canSpreadIndices(page: Cursor, bits: number, width: number): boolean {
  return width === 1 && bits <= 25 && page.end < 2 ** 27;
}

/** The usual page in one pass: reads runs of indices, looks each up among `size` entries of one word, and spreads them. */
export function spreadIndices(
  { page, dictionary, bitmap, values }: Buffers,
  bits: number,
  size: number,
  count: number,
  { out, validity, start, end }: Rows,
): void {
  // The kernel counts rows from the start of the bitmap's word.
  const first = start & ~31;
  const words = validity.subarray(start >> 5, (end >> 5) + 1);
  bitmap.reset(words.byteLength).words.set(words);
  values.reset(4 * (end - first));
  const spreadRun = kernel(page.view, dictionary.words, bitmap.view, values.words);
  let row = start - first;
  for (let left = count; left > 0;) {
    const header = page.varint();
    const packed = (header & 1) === 1;
    const length = Math.min(left, (header >>> 1) * (packed ? 8 : 1));
    const at = page.skip(((packed ? length * bits : bits) + 7) >> 3);
    // A run that repeats one index is read like a packed one that does not advance.
    row = spreadRun(8 * at, packed ? bits : 0, (1 << bits) - 1, length, size, row);
    if (row < 0) throw new Error(OUTSIDE_DICTIONARY);
    left -= length;
  }
  out.set(values.words.subarray(start - first, row), start);
}

// Gives the row after the run's last, or -1. A null row gets the next value, so no branch depends on the nulls.
const kernel = perBuffers((page: DataView, entries: Int32Array, validity: DataView, out: Int32Array) => {
  const indexAt = (mask: number, bit: number): number => (page.getInt32(bit >> 3, true) >> (bit & 7)) & mask;
  return (
    start: number,
    bitsEach: number,
    indexMask: number,
    length: number,
    size: number,
    firstRow: number,
  ): number => {
    const step = bitsEach | 0;
    const mask = indexMask | 0;
    const last = (size - 1) | 0;
    let row = firstRow | 0;
    let bit = start | 0;
    let left = length | 0;
    for (; left >= 4; row = (row + 4) | 0) {
      const valid = validity.getUint16(row >> 3, true) >> (row & 7);
      const p = indexAt(mask, bit),
        q = indexAt(mask, (bit = (bit + (step & ((valid << 31) >> 31))) | 0)),
        r = indexAt(mask, (bit = (bit + (step & ((valid << 30) >> 31))) | 0)),
        s = indexAt(mask, (bit = (bit + (step & ((valid << 29) >> 31))) | 0));
      bit = (bit + (step & ((valid << 28) >> 31))) | 0;
      left = (left - (valid & 1) - ((valid >> 1) & 1) - ((valid >> 2) & 1) - ((valid >> 3) & 1)) | 0;
      if (p > last || q > last || r > last || s > last) return -1;
      const a = entries[p],
        b = entries[q],
        c = entries[r],
        d = entries[s];
      out[row] = a;
      out[(row + 1) | 0] = b;
      out[(row + 2) | 0] = c;
      out[(row + 3) | 0] = d;
    }
    for (; left > 0; row++) {
      const valid = (validity.getUint8(row >> 3) >> (row & 7)) & 1;
      if (indexAt(mask, bit) > last) return -1;
      out[row] = entries[indexAt(mask, bit)];
      bit = (bit + Math.imul(step, valid)) | 0;
      left -= valid;
    }
    return row;
  };
});

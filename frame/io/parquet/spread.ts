import { bitsIn, countBits } from "../../core/validity.js";
import { viewOf } from "../stored/byte-table.js";

/** The rows from `start` up to `end` of a column, whose values each take `width` words of `out`. */
export interface Rows {
  readonly out: Int32Array;
  readonly width: number;
  /** The bitmap as words, with one to spare. */
  readonly validity: Int32Array;
  readonly start: number;
  readonly end: number;
}

export const OUTSIDE_DICTIONARY: string = "a page points outside its dictionary";

export function countValid(validity: Int32Array, start: number, end: number): number {
  const before = bitsIn(validity[start >> 5] & ~(-1 << start));
  const after = bitsIn(validity[end >> 5] & ~(-1 << end));
  return countBits(validity.subarray(start >> 5, end >> 5)) - before + after;
}

/** Puts a page's `count` values in the rows that are valid. A null row gets the next value, or zero. */
export function spread(values: Int32Array, count: number, rows: Rows): void {
  const { out, width, validity, start, end } = rows;
  if (count === end - start) return out.set(values.subarray(0, count * width), start * width);
  // Rows after the last value are left alone, so that nothing is read beyond it.
  let last = end;
  while (((validity[(last - 1) >> 5] >> (last - 1)) & 1) === 0) last--;
  for (let word = 0; word < width; word++) {
    spreadWord(
      values.subarray(word),
      out.subarray(start * width + word),
      width,
      viewOf(validity),
      start,
      last,
    );
  }
}

/** One word of each value. It reads four before it writes any, and no branch depends on the nulls. */
function spreadWord(
  values: Int32Array,
  out: Int32Array,
  width: number,
  validity: DataView,
  start: number,
  end: number,
): void {
  const step = width | 0;
  let from = 0;
  let to = 0;
  let row = start | 0;
  for (; row < end - 3; row = (row + 4) | 0) {
    const valid = validity.getUint16(row >> 3, true) >> (row & 7);
    const a = values[from],
      b = values[(from = (from + (step & ((valid << 31) >> 31))) | 0)],
      c = values[(from = (from + (step & ((valid << 30) >> 31))) | 0)],
      d = values[(from = (from + (step & ((valid << 29) >> 31))) | 0)];
    from = (from + (step & ((valid << 28) >> 31))) | 0;
    out[to] = a;
    out[(to = (to + step) | 0)] = b;
    out[(to = (to + step) | 0)] = c;
    out[(to = (to + step) | 0)] = d;
    to = (to + step) | 0;
  }
  for (; row < end; row++, to += step) {
    out[to] = values[from];
    from += step * ((validity.getUint8(row >> 3) >> (row & 7)) & 1);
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
    if (index < 0 || index * width >= entries.length) throw new Error(OUTSIDE_DICTIONARY);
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

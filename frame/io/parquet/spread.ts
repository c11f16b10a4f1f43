import { bitsIn, countBits } from "../../storage/validity.js";
import type { Page } from "./page.js";
import { readRuns } from "./runs.js";

/** The rows from `start` up to `end` of a column, whose values each take `width` words of `out`. */
export interface PageRows {
  readonly out: Int32Array;
  readonly width: number;
  readonly validity: Uint8Array;
  readonly start: number;
  readonly end: number;
}

/** The bytes that are spread at a time, which stay in the cache until they are copied to the column. */
const BLOCK = 16_384;

/** For each four bits, where the bytes of four words come from. A position of 255 gives a zero. */
const SHUFFLES = Uint8Array.from({ length: 256 }, (_, i) => {
  const [valid, word] = [i >> 4, (i >> 2) & 3];
  return (valid >> word) & 1 ? 4 * bitsIn(valid & ~(-1 << word)) + (i & 3) : 255;
});

export function countValid(validity: Int32Array, start: number, end: number): number {
  const before = bitsIn(validity[start >> 5] & ~(-1 << start));
  const after = bitsIn(validity[end >> 5] & ~(-1 << end));
  return countBits(validity.subarray(start >> 5, end >> 5)) - before + after;
}

/** Puts the page's `count` values, which are at the address `from`, in the rows that are valid. The others get zeros. */
export function spreadPage(page: Page, from: number, count: number, rows: PageRows): void {
  const { out, width, validity, start, end } = rows;
  const size = 4 * width;
  const copy = (address: number, row: number, length: number): void =>
    new Uint8Array(out.buffer, row * size, length * size).set(
      page.bytes.subarray(address, address + length * size),
    );
  if (count === end - start) return copy(from, start, count);
  const step = 8 * Math.ceil(BLOCK / (8 * size));
  const shuffles = page.put(SHUFFLES);
  const bitmap = page.put(validity.subarray(start >> 3, (end >> 3) + 1));
  const block = page.reserve(step * size);
  for (let row = start; row < end; row += step) {
    const length = Math.min(step, end - row);
    from = page.kernels.spread(from, width, bitmap + (row - start) / 8, start & 7, length, shuffles, block);
    copy(block, row, length);
  }
}

/** Reads the page's `count` indices into a dictionary of `size` entries, and gives the address of their values. */
export function lookUp(page: Page, count: number, size: number, width: number): number {
  const indices = readRuns(page, page.bytes[page.skip(1)], count);
  const out = width === 1 ? indices : page.reserve(4 * count * width);
  if (page.kernels.lookUp(indices, count, page.dictionary, size, width, out)) return out;
  throw new Error("a page points outside its dictionary");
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

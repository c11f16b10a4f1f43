import type { Page } from "./page.js";

/** Reads runs of `count` values of `width` bits into words that it reserves, and gives their address. */
export function readRuns(page: Page, width: number, count: number): number {
  if (width > 32) throw new Error("a page has values of more than 32 bits");
  const out = page.reserve(4 * count);
  page.skip(page.kernels.readRuns(page.offset, page.end, width, out, count) - page.offset);
  return out;
}

/** As `readRuns`, but gives the words themselves. They last until the page's next `reset`. */
export function readRunValues(page: Page, width: number, count: number): Int32Array {
  // This comes first, since it may replace the page's arrays.
  const first = readRuns(page, width, count) / 4;
  return page.words.subarray(first, first + count);
}

/** Reads runs of single bits into a bitmap that is clear from bit `at` on. */
export function readBitmap(page: Page, bitmap: Uint8Array, at: number, count: number): void {
  const size = ((at & 7) + count + 7) >>> 3;
  const out = page.reserve(size);
  page.bytes[out] = bitmap[at >> 3];
  page.skip(page.kernels.readBitmap(page.offset, page.end, out, at & 7, count) - page.offset);
  bitmap.set(page.bytes.subarray(out, out + size), at >> 3);
}

import type { Cursor } from "./cursor.js";

// Levels and dictionary indices are stored as runs. A run either repeats one value or packs groups of eight.

/** Reads `count` values of `width` bits. */
export function readRuns(page: Cursor, width: number, out: Int32Array, count: number): void {
  if (width > 32) throw new Error("a page has values of more than 32 bits");
  const mask = width === 0 ? 0 : -1 >>> (32 - width);
  for (let at = 0; at < count;) {
    const header = page.varint();
    const packed = (header & 1) === 1;
    const length = Math.min(count - at, (header >>> 1) * (packed ? 8 : 1));
    if (packed)
      unpackBits(page.view, page.skip(Math.ceil((length * width) / 8)), width, out, at, at + length);
    else out.fill(page.view.getInt32(page.skip((width + 7) >> 3), true) & mask, at, at + length);
    at += length;
  }
}

export function unpackBits(
  view: DataView,
  start: number,
  width: number,
  out: Int32Array,
  at: number,
  end: number,
): void {
  const mask = width === 0 ? 0 : (-1 >>> (32 - width)) | 0;
  let bit = 0;
  for (; at < end; at++) {
    let value = view.getInt32(start, true) >>> bit;
    if (bit + width > 32) value |= view.getUint8(start + 4) << (32 - bit);
    out[at] = value & mask;
    start += (bit + width) >> 3;
    bit = (bit + width) & 7;
  }
}

/** Reads runs of single bits straight into a bitmap that is clear from bit `at` on, and has a byte to spare. */
export function readBitmap(page: Cursor, bitmap: Uint8Array, at: number, count: number): void {
  const { bytes } = page;
  for (const end = at + count; at < end;) {
    const header = page.varint();
    const packed = (header & 1) === 1;
    const length = Math.min(end - at, (header >>> 1) * (packed ? 8 : 1));
    let from = page.skip(packed ? (length + 7) >> 3 : 1);
    const repeated = bytes[from] & 1 ? 255 : 0;
    const shift = at & 7;
    for (let left = length, to = at >> 3; left > 0; left -= 8, to++) {
      const bits = ((packed ? bytes[from++] : repeated) & (left < 8 ? (1 << left) - 1 : 255)) << shift;
      bitmap[to] |= bits;
      bitmap[to + 1] = bits >> 8;
    }
    at += length;
  }
}

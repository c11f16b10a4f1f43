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
    const from = page.skip(packed ? (length + 7) >> 3 : 1);
    if (packed && (at & 7) === 0 && length >= 128) {
      bitmap.set(bytes.subarray(from, page.offset), at >> 3);
      if (length & 7) bitmap[(at + length) >> 3] &= (1 << (length & 7)) - 1;
    } else if (packed || bytes[from] & 1) appendBits(bitmap, at, length, packed ? bytes : undefined, from);
    at += length;
  }
}

/** Copies bits from `source`, or without one, sets them all. */
function appendBits(
  bitmap: Uint8Array,
  at: number,
  length: number,
  source: Uint8Array | undefined,
  from: number,
): void {
  let to = at >> 3;
  let carried = bitmap[to];
  for (let left = length; left > 0; left -= 8) {
    carried |= ((source ? source[from++] : 255) & (left < 8 ? (1 << left) - 1 : 255)) << (at & 7);
    bitmap[to++] = carried;
    carried >>= 8;
  }
  bitmap[to] = carried;
}

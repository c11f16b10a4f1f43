import type { ByteBuffer } from "../../engine/text/byte-buffer.js";

/** A value and the rest of the byte before it must fit in 32 bits. */
export const MAX_RUN_BITS: number = 25;

/** Fewer repeats than this are bit-packed with their neighbours, which is faster to write and to read. */
const LEAST_REPEATS = 32;

export function writeVarint(out: ByteBuffer, value: number): void {
  let rest = value;
  for (; rest > 127; rest >>>= 7) out.byte((rest & 127) | 128);
  out.byte(rest);
}

/** Appends levels or dictionary indices of `width` bits, as runs that repeat one value or pack groups of eight. */
export function writeRuns(out: ByteBuffer, values: Int32Array | Uint8Array, width: number): void {
  const { length } = values;
  let done = 0;
  for (let i = 0; i + LEAST_REPEATS <= length;) {
    const end = values[i] === values[i + LEAST_REPEATS - 1] ? endOfRepeats(values, i) : i;
    if (end - i < LEAST_REPEATS) {
      i += LEAST_REPEATS;
      continue;
    }
    writePacked(out, values, done, i, width);
    writeVarint(out, 2 * (end - i));
    for (let bit = 0; bit < width; bit += 8) out.byte(values[i] >> bit);
    i = done = end;
  }
  writePacked(out, values, done, length, width);
}

function endOfRepeats(values: Int32Array | Uint8Array, start: number): number {
  const value = values[start];
  let end = start + 1;
  while (end < values.length && values[end] === value) end++;
  return end;
}

function writePacked(
  out: ByteBuffer,
  values: Int32Array | Uint8Array,
  start: number,
  end: number,
  width: number,
): void {
  if (start === end) return;
  const groups = Math.ceil((end - start) / 8);
  writeVarint(out, 2 * groups + 1);
  out.reserve(groups * width);
  const { view, at } = out;
  out.at += groups * width;
  // The last group is padded with zeros.
  for (let k = 1; k <= width; k++) view.setUint8(out.at - k, 0);
  for (let i = start, to = at, bits = 0, used = 0; i < end; i++) {
    bits |= values[i] << used;
    view.setInt32(to, bits, true);
    used += width;
    const half = (used >> 3) << 2;
    // A shift by 32 would shift nothing, so it is done in halves.
    bits = (bits >>> half) >>> half;
    to += used >> 3;
    used &= 7;
  }
}

import { allocate } from "./memory.js";

/** Arrow's bitmap: bit `i & 7` of byte `i >> 3` is set where row `i` has a value. `null` means that all have. */
export type Validity = Uint8Array | null;

const BITS_IN_BYTE = Uint8Array.from(
  { length: 256 },
  (_, byte) => byte.toString(2).replaceAll("0", "").length,
);

export function isValid(validity: Validity, i: number): boolean {
  return validity === null || ((validity[i >> 3] >> (i & 7)) & 1) === 1;
}

export function setNull(validity: Uint8Array, i: number): void {
  validity[i >> 3] &= ~(1 << (i & 7));
}

export function setValid(validity: Uint8Array, i: number): void {
  validity[i >> 3] |= 1 << (i & 7);
}

export function allNull(length: number): Uint8Array {
  return allocate(Uint8Array, Math.ceil(length / 8));
}

export function allValid(length: number): Uint8Array {
  return allNull(length).fill(255);
}

export function countNulls(validity: Validity, length: number): number {
  if (validity === null) return 0;
  const whole = length >> 3;
  let valid = 0;
  let b = 0;
  if (whole >= 1024 && validity.byteOffset % 4 === 0) {
    b = whole & ~3;
    valid = countBits(bitmapWords(validity, b));
  }
  for (; b < whole; b++) valid += BITS_IN_BYTE[validity[b]];
  if (length & 7) valid += BITS_IN_BYTE[validity[whole] & ((1 << (length & 7)) - 1)];
  return length - valid;
}

export function bitsIn(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function countBits(words: Int32Array): number {
  let count = 0;
  for (let k = 0; k < words.length; k++) count = (count + bitsIn(words[k])) | 0;
  return count;
}

/** A bit for each null among up to 32 rows from `start`, which is a multiple of 8. */
export function nullBits(validity: Uint8Array, start: number, rows: number): number {
  const at = start >> 3;
  if (rows >= 32)
    return ~(validity[at] | (validity[at + 1] << 8) | (validity[at + 2] << 16) | (validity[at + 3] << 24));
  let nulls = 0;
  for (let bit = 0; bit < rows; bit++) nulls |= (~(validity[at + (bit >> 3)] >> (bit & 7)) & 1) << bit;
  return nulls;
}

/** The room that `listNulls` needs beyond one place for each row. */
export const LIST_SLACK: number = 4;

/**
 * Writes the null rows from `start`, a multiple of 8, up to `end` into `out`, and gives their number. It writes four
 * for every 32 rows whether they are there or not, since a loop of uneven length is mispredicted every time.
 */
export function listNulls(validity: Uint8Array, start: number, end: number, out: Int32Array): number {
  let count = 0;
  for (let row = start | 0; row < end; row = (row + 32) | 0) {
    let nulls = nullBits(validity, row, end - row);
    const next = (count + bitsIn(nulls)) | 0;
    do {
      out[count] = (row + lowestBit(nulls)) | 0;
      out[count + 1] = (row + lowestBit((nulls &= (nulls - 1) | 0))) | 0;
      out[count + 2] = (row + lowestBit((nulls &= (nulls - 1) | 0))) | 0;
      out[count + 3] = (row + lowestBit((nulls &= (nulls - 1) | 0))) | 0;
      nulls &= (nulls - 1) | 0;
      count = (count + 4) | 0;
    } while (nulls !== 0);
    count = next;
  }
  return count;
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & (0 - word));
}

/** Valid where both are. */
export function bothValid(a: Validity, b: Validity, length: number): Validity {
  if (a === null || b === null) return a ?? b;
  const out = allNull(length);
  let i = 0;
  if (out.length >= 1024 && a.byteOffset % 4 === 0 && b.byteOffset % 4 === 0) {
    i = out.length & ~3;
    intersect(bitmapWords(a, i), bitmapWords(b, i), bitmapWords(out, i));
  }
  for (; i < out.length; i++) out[i] = a[i] & b[i];
  return out;
}

export function validInAll(columns: readonly { length: number; validity: Validity }[]): Validity {
  return columns.reduce<Validity>((all, { validity, length }) => bothValid(all, validity, length), null);
}

function intersect(a: Int32Array, b: Int32Array, out: Int32Array): void {
  for (let k = 0; k < out.length; k++) out[k] = a[k] & b[k];
}

function bitmapWords(validity: Uint8Array, bytes: number): Int32Array {
  return new Int32Array(validity.buffer, validity.byteOffset, bytes >> 2);
}

/** A copy in words of 32 rows. The bitmap itself need not start or end at a whole word. */
export function copyAsWords(validity: Uint8Array, length: number): Int32Array {
  const words = allocate(Int32Array, Math.ceil(length / 32));
  new Uint8Array(words.buffer).set(validity.subarray(0, Math.ceil(length / 8)));
  return words;
}

/** Valid where either is. */
export function eitherValid(a: Validity, b: Validity, length: number): Validity {
  if (a === null || b === null) return null;
  const out = allNull(length);
  for (let i = 0; i < out.length; i++) out[i] = a[i] | b[i];
  return out;
}

export function sliceValidity(validity: Validity, start: number, end: number): Validity {
  if (validity === null) return null;
  const first = start >> 3;
  const shift = start & 7;
  if (shift === 0) return validity.subarray(first, Math.ceil(end / 8));
  const out = allNull(end - start);
  for (let b = 0; b < out.length; b++) {
    const next = first + b + 1 < validity.length ? validity[first + b + 1] : 0;
    out[b] = (validity[first + b] >> shift) | (next << (8 - shift));
  }
  return out;
}

/** One bitmap for rows that come in parts. */
export function joinValidity(
  parts: readonly { length: number; validity: Validity }[],
  length: number,
): Validity {
  if (parts.every((part) => part.validity === null)) return null;
  const validity = allValid(length);
  let offset = 0;
  for (const part of parts) {
    copyNulls(validity, offset, part.validity, part.length);
    offset += part.length;
  }
  return validity;
}

/** Clears in `target`, from `offset` on, the rows that are null in `source`. */
export function copyNulls(target: Uint8Array, offset: number, source: Validity, length: number): void {
  if (source === null) return;
  for (let start = 0; start < length; start += 8) {
    let nulls = ~source[start >> 3] & 255;
    if (length - start < 8) nulls &= (1 << (length - start)) - 1;
    if (nulls === 0) continue;
    const at = offset + start;
    const shifted = nulls << (at & 7);
    target[at >> 3] &= ~shifted;
    if (shifted > 255) target[(at >> 3) + 1] &= ~(shifted >> 8);
  }
}

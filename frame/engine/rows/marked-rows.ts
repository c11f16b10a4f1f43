/** A row's place within a block of this many fits in a byte. */
export const BLOCK: number = 256;

/** For each byte of a bitmap, the places of its set bits, in 8 bytes, and their number. */
const PLACES = new Int32Array(2 * 256);
const COUNTS = new Uint8Array(256);
for (let byte = 0; byte < 256; byte++) {
  for (let bit = 0; bit < 8; bit++) {
    if (((byte >> bit) & 1) === 0) continue;
    const k = COUNTS[byte]++;
    PLACES[2 * byte + (k >> 2)] |= bit << (8 * (k & 3));
  }
}

/**
 * Writes the places within their block of the marked rows from `start` up to `end`, a byte for each, and gives their
 * number. The rows must be in one block, and `out` as long as one. It takes 8 rows at a time and tests none of them,
 * since a test of each row is mispredicted at every gap.
 */
export function listMarked(marks: Uint8Array, start: number, end: number, out: DataView): number {
  const last = (end - 1) >> 3;
  let wanted = 255 << (start & 7);
  let count = 0;
  for (let at = start >> 3; at <= last; at++) {
    if (at === last) wanted &= 255 >> (-end & 7);
    const byte = marks[at] & wanted;
    const offsets = Math.imul(at & 31, 0x08080808);
    out.setInt32(count, PLACES[2 * byte] | offsets, true);
    out.setInt32(count + 4, PLACES[2 * byte + 1] | offsets, true);
    count = (count + COUNTS[byte]) | 0;
    wanted = 255;
  }
  return count;
}

import { copyMatch } from "../stored/lz4.js";
import type { Cursor } from "./cursor.js";

/**
 * Unpacks `packed[from .. end]` into `out`, which has been reset to the unpacked size. Most runs are short, so they
 * are copied as whole words, and the next run overwrites the excess.
 */
export function unpackSnappy(packed: Cursor, end: number, out: Cursor): void {
  const size = out.end;
  if (packed.varint() !== size) throw new Error("a Snappy block has the wrong size");
  const { bytes: source, view: from } = packed;
  const { bytes: target, view: to } = out;
  let i = packed.offset | 0;
  let at = 0;
  while (i < end && at < size) {
    const word = from.getInt32(i, true);
    const kind = word & 3;
    let length = ((word & 255) >> 2) + 1;
    if (kind === 0) {
      i = (i + 1) | 0;
      if (length <= 16) {
        to.setInt32(at, from.getInt32(i, true), true);
        to.setInt32(at + 4, from.getInt32(i + 4, true), true);
        if (length > 8) {
          to.setInt32(at + 8, from.getInt32(i + 8, true), true);
          to.setInt32(at + 12, from.getInt32(i + 12, true), true);
        }
      } else {
        if (length > 60) {
          const extra = length - 60;
          length = ((from.getInt32(i, true) & (-1 >>> (32 - 8 * extra))) + 1) | 0;
          i += extra;
        }
        if (length <= 0 || length > end - i || length > size - at) break;
        if (length > 128) target.set(source.subarray(i, i + length), at);
        else for (let k = 0; k < length; k += 4) to.setInt32(at + k, from.getInt32(i + k, true), true);
      }
      i = (i + length) | 0;
    } else {
      let distance = (word >> 8) & 0xffff;
      if (kind === 1) {
        length = ((word >> 2) & 7) + 4;
        distance = ((word & 0xe0) << 3) | (distance & 255);
      } else if (kind === 3) {
        distance = from.getInt32(i + 1, true);
        i += 2;
      }
      i = (i + (kind === 1 ? 2 : 3)) | 0;
      if (distance <= 0 || distance > at || length > size - at) break;
      if (distance < 4) copyMatch(target, at, distance, length);
      else {
        const back = at - distance;
        to.setInt32(at, to.getInt32(back, true), true);
        to.setInt32(at + 4, to.getInt32(back + 4, true), true);
        to.setInt32(at + 8, to.getInt32(back + 8, true), true);
        for (let k = 12; k < length; k += 4) to.setInt32(at + k, to.getInt32(back + k, true), true);
      }
    }
    at = (at + length) | 0;
  }
  if (i !== end || at !== size) throw new Error("a Snappy block is not valid");
}

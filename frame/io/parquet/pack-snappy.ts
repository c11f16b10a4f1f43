import { type ByteBuffer, viewOf } from "../../engine/text/byte-buffer.js";
import { writeVarint } from "./write-runs.js";

/** Matches are sought within blocks of this size, so a position fits in 16 bits. */
const BLOCK = 2 ** 16;
/** No match starts this close to a block's end, so whole words can be read without a check. */
const MARGIN = 16;
const HASH_BITS = 14;
const MULTIPLIER = 0x1e35a7bd;

/** For the hash of four bytes, where in the block they were last seen. */
const seen = new Uint16Array(2 ** HASH_BITS);
/** Where `packMatches` left off. The block's last bytes are always left. */
const stop = new Int32Array(1);

/** Appends `bytes` as a Snappy block. */
export function packSnappy(bytes: Uint8Array, out: ByteBuffer): void {
  writeVarint(out, bytes.length);
  out.reserve(32 + bytes.length + Math.ceil(bytes.length / 6));
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const block = bytes.subarray(start, start + BLOCK);
    const target = out.bytes.subarray(out.at);
    seen.fill(0);
    const source = viewOf(block);
    const view = viewOf(target);
    const at = packMatches(source, block.length, view);
    const rest = block.subarray(stop[0]);
    const literal = putLiteralTag(rest.length, view, at);
    target.set(rest, literal);
    out.at += literal + rest.length;
  }
}

/** Packs a block up to the end of its last match, and gives the packed size. */
function packMatches(source: DataView, size: number, out: DataView): number {
  const limit = (size - MARGIN) | 0;
  let at = 0;
  let done = 0;
  // The step grows while nothing matches, so data that does not compress is passed over quickly.
  for (let i = 1, misses = 32; i < limit;) {
    const word = source.getInt32(i, true);
    const slot = Math.imul(word, MULTIPLIER) >>> (32 - HASH_BITS);
    const earlier = seen[slot];
    seen[slot] = i;
    if (source.getInt32(earlier, true) !== word) {
      i = (i + (misses++ >> 5)) | 0;
      continue;
    }
    if (i > done) at = putLiteral(source, done, i, out, at);
    const distance = (i - earlier) | 0;
    let end = (i + 4) | 0;
    for (; end < limit; end = (end + 4) | 0) {
      const differences = source.getInt32(end, true) ^ source.getInt32((end - distance) | 0, true);
      if (differences === 0) continue;
      end = (end + ((31 - Math.clz32(differences & -differences)) >> 3)) | 0;
      break;
    }
    at = putCopy(distance, (end - i) | 0, out, at);
    seen[Math.imul(source.getInt32((end - 1) | 0, true), MULTIPLIER) >>> (32 - HASH_BITS)] = end - 1;
    i = done = end;
    misses = 32;
  }
  stop[0] = done;
  return at;
}

function putLiteralTag(length: number, out: DataView, at: number): number {
  out.setInt32(at, length <= 60 ? (length - 1) << 2 : ((length - 1) << 8) | (61 << 2), true);
  return (at + (length <= 60 ? 1 : 3)) | 0;
}

function putLiteral(source: DataView, start: number, end: number, out: DataView, from: number): number {
  const length = (end - start) | 0;
  const at = putLiteralTag(length, out, from);
  if (length > 256) {
    const literal = new Uint8Array(source.buffer, source.byteOffset + start, length);
    new Uint8Array(out.buffer, out.byteOffset + at).set(literal);
  } else for (let k = 0; k < length; k += 4) out.setInt32(at + k, source.getInt32(start + k, true), true);
  return (at + length) | 0;
}

function putCopy(distance: number, length: number, out: DataView, from: number): number {
  let at = from;
  let rest = length;
  for (; rest > 64; rest -= 60, at += 3) out.setInt32(at, (distance << 8) | (59 << 2) | 2, true);
  // The two forms are chosen without a branch, which the processor could not predict.
  const isShort = ((rest - 12) & (distance - 2048)) >> 31;
  const short = ((distance >> 3) & 0xe0) | ((rest - 4) << 2) | 1;
  const long = ((rest - 1) << 2) | 2;
  out.setInt32(at, (distance << 8) | (short & isShort) | (long & ~isShort), true);
  return (at + 3 + isShort) | 0;
}

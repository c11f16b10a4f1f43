import { viewOf } from "../../engine/text/byte-buffer.js";

/** Repeats `length` bytes from `distance` back. The two runs may overlap. */
function copyMatch(out: Uint8Array, at: number, distance: number, length: number): void {
  if (distance === 0 || distance > at || at + length > out.length) throw new Error("a match is out of range");
  if (length > 32 && distance >= length) out.copyWithin(at, at - distance, at - distance + length);
  else for (const end = at + length; at < end; at++) out[at] = out[at - distance];
}

/** Unpacks one block into `out` from `at` on, and returns where it ended. */
export function unpackLz4Block(block: Uint8Array, out: Uint8Array, at: number): number {
  let i = 0;
  while (i < block.length) {
    const token = block[i++];
    let literals = token >> 4;
    for (let more = literals === 15 ? 255 : 0; more === 255;) literals += more = block[i++];
    if (!(i + literals <= block.length && at + literals <= out.length))
      throw new Error("an LZ4 block is cut off");
    if (literals > 32) out.set(block.subarray(i, i + literals), at);
    else for (let k = 0; k < literals; k++) out[at + k] = block[i + k];
    at += literals;
    if ((i += literals) === block.length) break;
    const distance = block[i++] | (block[i++] << 8);
    let length = token & 15;
    for (let more = length === 15 ? 255 : 0; more === 255;) length += more = block[i++];
    if (i > block.length) throw new Error("an LZ4 block is cut off");
    copyMatch(out, at, distance, length + 4);
    at += length + 4;
  }
  return at;
}

/** The frame format, as Arrow uses it. Returns the number of bytes written. */
export function unpackLz4Frame(frame: Uint8Array, out: Uint8Array): number {
  const view = viewOf(frame);
  if (view.getUint32(0, true) !== 0x184d2204) throw new Error("an LZ4 frame has no header");
  const flags = frame[4];
  const checksumSize = flags & 16 ? 4 : 0;
  let i = 7 + (flags & 8) + (flags & 1) * 4;
  let at = 0;
  for (let header; (header = view.getInt32(i, true)) !== 0;) {
    const block = frame.subarray(i + 4, i + 4 + (header & 0x7fffffff));
    const stored = header < 0;
    if (stored) out.set(block, at);
    at = stored ? at + block.length : unpackLz4Block(block, out, at);
    i += 4 + block.length + checksumSize;
  }
  return at;
}

/** Parquet's older LZ4 is blocks behind two big-endian sizes from Hadoop, and one bare block from other writers. */
export function unpackLz4Hadoop(packed: Uint8Array, out: Uint8Array): number {
  const view = viewOf(packed);
  const blocks: Uint8Array[] = [];
  let i = 0;
  let size = 0;
  while (i + 8 <= packed.length) {
    size += view.getUint32(i);
    blocks.push(packed.subarray(i + 8, (i += 8 + view.getUint32(i + 4))));
  }
  const framed = i === packed.length && size === out.length;
  return (framed ? blocks : [packed]).reduce((at, block) => unpackLz4Block(block, out, at), 0);
}

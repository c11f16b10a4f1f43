import { pipeline, Readable } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";

export interface Part {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly headerAt: number;
  readonly method: number;
  readonly checksum: number;
}

const PIECE = 2 ** 18;
const IN_ZIP64 = 0xffffffff;

/** The parts of a zip archive, by their names in lower case. */
export function partsOf(source: Source): Map<string, Part> {
  const tail = source.bytes(Math.max(0, source.size - 2 ** 16 - 42));
  const end = tail.lastIndexOf("PK\x05\x06");
  if (end < 0 || end + 22 > tail.length)
    throw cutOff(source, "it starts as a workbook, but lacks the list of its parts");
  let start = tail.readUInt32LE(end + 16);
  if (start === IN_ZIP64) {
    const record = Number(tail.readBigUInt64LE(end - 12));
    start = Number(source.bytes(record, record + 56).readBigUInt64LE(48));
  }
  const list = source.bytes(start);
  const parts = new Map<string, Part>();
  for (let at = 0; list.toString("latin1", at, at + 4) === "PK\x01\x02";) {
    const extraAt = at + 46 + list.readUInt16LE(at + 28);
    const commentAt = extraAt + list.readUInt16LE(at + 30);
    const large = zip64Values(list.subarray(extraAt, commentAt));
    const [size, packedSize, headerAt] = [24, 20, 42].map((field) => {
      const value = list.readUInt32LE(at + field);
      return value === IN_ZIP64 ? (large.shift() ?? value) : value;
    });
    const name = list.toString("utf8", at + 46, extraAt).replaceAll("\\", "/");
    const [method, checksum] = [list.readUInt16LE(at + 10), list.readUInt32LE(at + 16)];
    parts.set(name.toLowerCase(), { name, size, packedSize, headerAt, method, checksum });
    at = commentAt + list.readUInt16LE(at + 32);
  }
  return parts;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, k) =>
      Number(extra.readBigUInt64LE(at + 4 + 8 * k)),
    );
  }
  return [];
}

/** A part's bytes, piece by piece. fflate would do, but it checks no checksum, and damage would be a wrong digit. */
export async function* unzip(source: Source, part: Part): AsyncGenerator<Buffer> {
  source.requireUnpacked(part.size);
  const header = source.bytes(part.headerAt, part.headerAt + 30);
  const start = part.headerAt + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  const end = Math.min(source.size, start + part.packedSize);
  function* packed(): Generator<Buffer> {
    for (let at = start; at < end; at += PIECE) yield source.bytes(at, Math.min(end, at + PIECE));
  }
  // A failure of the pipeline also ends the loop below.
  const pieces =
    part.method === 0
      ? packed()
      : pipeline(Readable.from(packed()), createInflateRaw({ chunkSize: PIECE }), () => {});
  let [size, checksum] = [0, 0];
  for await (const piece of pieces as AsyncIterable<Buffer>) {
    if ((size += piece.length) > part.size) break;
    checksum = crc32(piece, checksum);
    yield piece;
    await source.task.step(size, part.size);
  }
  if (size !== part.size || checksum !== part.checksum)
    throw new Error(`${part.name} does not match its checksum`);
}

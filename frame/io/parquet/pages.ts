import zlib from "node:zlib";
import type { CompressionCodec, Encoding } from "hyparquet";
import { Encodings } from "hyparquet/src/constants.js";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { unpackLz4Block, unpackLz4Hadoop } from "../stored/lz4.js";
import type { Unzstd } from "../stored/zstd.js";
import type { Cursor } from "./cursor.js";
import type { Page } from "./page.js";
import { unpackSnappy } from "./snappy.js";

export interface PageHeader {
  readonly kind: "dictionary" | "data" | "other";
  readonly packedSize: number;
  readonly size: number;
  /** The number of entries, nulls included. */
  readonly count: number;
  /** Only version 2 counts its nulls, and some writers leave that at 0. */
  readonly nulls?: number;
  readonly encoding: Encoding;
  /** In version 2, the levels come first and are never compressed. In version 1, each has its size before it. */
  readonly levelSizes?: readonly [repetition: number, definition: number];
  readonly compressed: boolean;
  readonly levelEncodings: readonly (Encoding | undefined)[];
}

type Thrift = Record<`field_${number}`, number>;

/** Reads the header at the cursor, and checks the page's checksum if it has one. */
export function readPageHeader(chunk: Cursor): PageHeader {
  const header = deserializeTCompactProtocol(chunk);
  const { field_1: type, field_2: size, field_3: packedSize, field_4: checksum } = header as Thrift;
  const { field_5: v1, field_7: dictionary, field_8: v2 } = header as Record<string, Thrift | undefined>;
  const start = chunk.skip(packedSize);
  if (checksum !== undefined && (zlib.crc32(chunk.bytes.subarray(start, chunk.offset)) | 0) !== checksum) {
    throw new Error("a page does not match its checksum");
  }
  chunk.offset = start;
  const values = v1 ?? v2 ?? dictionary;
  // The types are a data page, an index page, a dictionary page and a data page of version 2.
  if (values !== [v1, undefined, dictionary, v2][type] || type === undefined)
    throw new Error("a page's header does not fit its type");
  if (values && !(values.field_1 >= 0)) throw new Error("a page has no count");
  return {
    kind: dictionary ? "dictionary" : values ? "data" : "other",
    packedSize,
    size,
    count: values?.field_1 ?? 0,
    nulls: v2?.field_2,
    encoding: Encodings[(v2 ? v2.field_4 : values?.field_2) ?? 0],
    levelSizes: v2 && [v2.field_6, v2.field_5],
    compressed: (v2?.field_7 as unknown) !== false,
    levelEncodings: v1 ? [Encodings[v1.field_4], Encodings[v1.field_3]] : [],
  };
}

/** Whether a page of values is at the cursor. Some writers put the column's metadata after its last page. */
export function startsDataPage(chunk: Cursor): boolean {
  try {
    const { kind, count } = readPageHeader(chunk);
    return kind === "data" && count > 0;
  } catch {
    return false;
  }
}

/** Unpacks the chunk's next `packedSize` bytes into `out`, which has been reset to their unpacked size. */
export function unpack(
  codec: CompressionCodec,
  chunk: Cursor,
  packedSize: number,
  out: Page,
  unzstd?: Unzstd,
): void {
  const end = chunk.offset + packedSize;
  if (out.end === 0) chunk.skip(packedSize);
  else if (codec === "SNAPPY") unpackSnappy(chunk, end, out);
  else if (unpackOther(codec, chunk.take(packedSize), out.bytes.subarray(0, out.end), unzstd) !== out.end) {
    throw new Error(`a page of ${codec} has the wrong size`);
  }
  chunk.offset = end;
}

function unpackOther(codec: CompressionCodec, packed: Uint8Array, out: Uint8Array, unzstd?: Unzstd): number {
  const copy = (bytes: Uint8Array): number => (out.set(bytes), bytes.length);
  const limits = { maxOutputLength: out.length, chunkSize: out.length + 64 };
  switch (codec) {
    case "UNCOMPRESSED":
      return copy(packed);
    case "GZIP":
      return copy(zlib.unzipSync(packed, limits));
    case "BROTLI":
      return copy(zlib.brotliDecompressSync(packed, limits));
    case "ZSTD":
      return copy(unzstd!(packed, out.length));
    case "LZ4_RAW":
      return unpackLz4Block(packed, out, 0);
    case "LZ4":
      return unpackLz4Hadoop(packed, out);
    default:
      throw new Error("its compression is not known");
  }
}

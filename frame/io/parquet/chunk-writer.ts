import zlib from "node:zlib";
import type { ColumnChunk, CompressionCodec } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { encodeValues } from "./encode.js";
import { leafType, type ShreddedLeaf } from "./shred.js";

type PageHeader = Parameters<typeof writePageHeader>[1];

export type Codec = readonly [CompressionCodec, (bytes: Uint8Array) => Uint8Array];

export const MAGIC: Uint8Array = Buffer.from("PAR1");

/** Writes each column chunk as one page of version 1, which every reader knows, after its dictionary. */
export class ChunkWriter {
  #offset: number = MAGIC.length;
  #unpacked: number = 0;
  #seen: Int32Array = new Int32Array();

  constructor(readonly codec: Codec) {}

  *chunk(leaf: ShreddedLeaf): Generator<Uint8Array, ColumnChunk> {
    const { data, place } = leaf;
    if (data.type === "string" && data.dictionary.size > this.#seen.length)
      this.#seen = allocate(Int32Array, data.dictionary.size);
    const values = take(data, withoutNulls(leaf.rows));
    const { bytes, dictionary, bounds } = encodeValues(place, values, this.#seen);
    const [start, unpackedStart] = [this.#offset, this.#unpacked];
    if (dictionary) {
      const header = { num_values: dictionary.count, encoding: "PLAIN" } as const;
      yield* this.#page(dictionary.bytes, { type: "DICTIONARY_PAGE", dictionary_page_header: header });
    }
    const dataStart = this.#offset;
    const encoding = dictionary ? "RLE_DICTIONARY" : "PLAIN";
    const levels = [
      ...encodeLevels(leaf.repetitions, leaf.repetition),
      ...encodeLevels(leaf.definitions, leaf.definition),
    ];
    yield* this.#page(Buffer.concat([...levels, bytes]), {
      type: "DATA_PAGE",
      data_page_header: {
        num_values: leaf.rows.length,
        encoding,
        definition_level_encoding: "RLE",
        repetition_level_encoding: "RLE",
      },
    });
    return {
      file_offset: BigInt(start),
      meta_data: {
        type: leafType(data).type!,
        encodings: dictionary ? ["PLAIN", "RLE", encoding] : ["PLAIN", "RLE"],
        path_in_schema: [...leaf.path],
        codec: this.codec[0],
        num_values: BigInt(leaf.rows.length),
        total_uncompressed_size: BigInt(this.#unpacked - unpackedStart),
        total_compressed_size: BigInt(this.#offset - start),
        data_page_offset: BigInt(dataStart),
        dictionary_page_offset: dictionary && BigInt(start),
        statistics: { ...bounds, null_count: BigInt(leaf.rows.length - values.length) },
      },
    };
  }

  #page(body: Uint8Array, header: Omit<PageHeader, `${string}_size`>): Uint8Array[] {
    const packed = this.codec[1](body);
    const writer = new ByteWriter();
    // With a checksum, damage is an error and not a wrong number.
    const crc = zlib.crc32(packed) | 0;
    writePageHeader(writer, {
      ...header,
      crc,
      uncompressed_page_size: body.length,
      compressed_page_size: packed.length,
    });
    this.#offset += writer.offset + packed.length;
    this.#unpacked += writer.offset + body.length;
    return [writer.getBytes(), packed];
  }
}

function withoutNulls(rows: Int32Array): Int32Array {
  const kept = allocate(Int32Array, rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

function encodeLevels(levels: Uint8Array, highest: number): Uint8Array[] {
  if (highest === 0) return [];
  const writer = new ByteWriter();
  const size = writeRleBitPackedHybrid(writer, levels, 32 - Math.clz32(highest));
  return [new Uint8Array(Uint32Array.of(size).buffer), writer.getBytes()];
}

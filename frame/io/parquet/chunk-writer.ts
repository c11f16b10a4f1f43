import zlib from "node:zlib";
import type { ColumnChunk, CompressionCodec } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { ByteBuffer } from "../../engine/text/byte-buffer.js";
import { allocate } from "../../storage/memory.js";
import { slice, take } from "../../storage/take.js";
import { encodeValues, type Pages } from "./encode.js";
import { leafType, type ShreddedLeaf } from "./shred.js";
import { writeRuns } from "./write-runs.js";

type PageHeader = Parameters<typeof writePageHeader>[1];

/** A compression's name, and the function that appends the packed bytes. */
export type Codec = readonly [CompressionCodec, (bytes: Uint8Array, out: ByteBuffer) => void];

export const MAGIC: Uint8Array = Buffer.from("PAR1");

/** Writes each column chunk as one page of version 1, which every reader knows, after its dictionary. */
export class ChunkWriter {
  #offset: number = MAGIC.length;
  #unpacked: number = 0;
  readonly #pages: Pages = { values: new ByteBuffer(), dictionary: new ByteBuffer(), seen: new Int32Array() };
  readonly #packed: ByteBuffer = new ByteBuffer();

  constructor(readonly codec: Codec) {}

  *chunk(leaf: ShreddedLeaf): Generator<Uint8Array, ColumnChunk> {
    const { data, place } = leaf;
    const pages = this.#pages;
    pages.values.at = pages.dictionary.at = 0;
    writeLevels(pages.values, leaf.repetitions, leaf.repetition);
    writeLevels(pages.values, leaf.definitions, leaf.definition);
    const all = slice(data, leaf.start, leaf.end);
    const values = all.nullCount === 0 ? all : take(data, withoutNulls(leaf.rows));
    const { entries, bounds } = encodeValues(place, values, pages);
    const [start, unpackedStart] = [this.#offset, this.#unpacked];
    if (entries) {
      const header = { num_values: entries, encoding: "PLAIN" } as const;
      yield this.#page(pages.dictionary.written(), {
        type: "DICTIONARY_PAGE",
        dictionary_page_header: header,
      });
    }
    const dataStart = this.#offset;
    const encoding = entries ? "RLE_DICTIONARY" : "PLAIN";
    yield this.#page(pages.values.written(), {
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
        encodings: entries ? ["PLAIN", "RLE", encoding] : ["PLAIN", "RLE"],
        path_in_schema: [...leaf.path],
        codec: this.codec[0],
        num_values: BigInt(leaf.rows.length),
        total_uncompressed_size: BigInt(this.#unpacked - unpackedStart),
        total_compressed_size: BigInt(this.#offset - start),
        data_page_offset: BigInt(dataStart),
        dictionary_page_offset: entries ? BigInt(start) : undefined,
        statistics: { ...bounds, null_count: BigInt(leaf.rows.length - values.length) },
      },
    };
  }

  #page(body: Uint8Array, header: Omit<PageHeader, `${string}_size`>): Uint8Array {
    this.#packed.at = 0;
    this.codec[1](body, this.#packed);
    const packed = this.#packed.written();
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
    return Buffer.concat([writer.getBytes(), packed]);
  }
}

function withoutNulls(rows: Int32Array): Int32Array {
  const kept = allocate(Int32Array, rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

/** Levels follow their size in four bytes. */
function writeLevels(out: ByteBuffer, levels: Uint8Array, highest: number): void {
  if (highest === 0) return;
  out.reserve(4);
  const start = (out.at += 4);
  writeRuns(out, levels, 32 - Math.clz32(highest));
  out.view.setInt32(start - 4, out.at - start, true);
}

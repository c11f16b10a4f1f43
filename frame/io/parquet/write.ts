import zlib from "node:zlib";
import type { ColumnChunk, CompressionCodec, FileMetaData, RowGroup } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { requireCount, requireOneOf } from "../../core/arguments.js";
import type { GroupData } from "../../core/data.js";
import { allocate } from "../../core/memory.js";
import { rowRange, take } from "../../core/take.js";
import { Place } from "../stored/place.js";
import { MARKS_KEY, marksToText, storable } from "../stored/storable.js";
import type { Task } from "../task.js";
import { encodeValues } from "./encode.js";
import type { WriteParquetOptions } from "./index.js";
import { elementsOf, leafType, shred, type ShreddedLeaf } from "./shred.js";

// The writer brings its own copy of hyparquet's types, which may be a release behind.
type Footer = Parameters<typeof writeMetadata>[1];
type PageHeader = Parameters<typeof writePageHeader>[1];

type Codec = readonly [CompressionCodec, (bytes: Uint8Array) => Uint8Array];

const CODECS: Readonly<Record<string, Codec>> = {
  snappy: ["SNAPPY", snappyCompress],
  gzip: ["GZIP", (bytes) => zlib.gzipSync(bytes)],
  brotli: [
    "BROTLI",
    (bytes) => zlib.brotliCompressSync(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 5 } }),
  ],
  none: ["UNCOMPRESSED", (bytes) => bytes],
};

const MAGIC = Buffer.from("PAR1");

export async function* writeParquetData(
  frame: GroupData,
  options: WriteParquetOptions,
  task: Task,
): AsyncGenerator<Uint8Array> {
  const codec =
    CODECS[requireOneOf(task.verb, "compression", options.compression ?? "snappy", Object.keys(CODECS))];
  const size = requireCount(task.verb, "rowGroupSize", options.rowGroupSize ?? 2 ** 17, 1);
  const { data, marks } = storable(task, frame);
  const places = data.names.map((name) => new Place(task).child(name));
  const fields = data.names.flatMap((name, k) => elementsOf(places[k], name, data.columns[k]));
  const file = new ChunkWriter(codec);
  const groups: RowGroup[] = [];
  yield MAGIC;
  for (let start = 0; start < data.length; start += size) {
    const rows = rowRange(start, Math.min(data.length, start + size));
    const zeros = allocate(Uint8Array, rows.length);
    const top = { rows, repetitions: zeros, definitions: zeros, repetition: 0, definition: 0 };
    const columns: ColumnChunk[] = [];
    for (const [k, name] of data.names.entries()) {
      for (const leaf of shred(places[k], [name], data.columns[k], top))
        columns.push(yield* file.chunk(leaf));
      await task.step(start, data.length);
    }
    const total = columns.reduce((sum, column) => sum + column.meta_data!.total_uncompressed_size, 0n);
    groups.push({ columns, num_rows: BigInt(rows.length), total_byte_size: total });
  }
  const footer = new ByteWriter();
  writeMetadata(footer, {
    version: 1,
    schema: [{ name: "schema", num_children: data.names.length }, ...fields],
    num_rows: BigInt(data.length),
    row_groups: groups,
    key_value_metadata: marks.size > 0 ? [{ key: MARKS_KEY, value: marksToText(marks) }] : undefined,
    created_by: "typeframe",
    metadata_length: 0,
  } satisfies FileMetaData as Footer);
  yield* [footer.getBytes(), MAGIC];
}

/** Writes each column chunk as one page of version 1, which every reader knows, after its dictionary. */
class ChunkWriter {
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

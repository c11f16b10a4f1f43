import zlib from "node:zlib";
import type { ColumnChunk, FileMetaData, RowGroup } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { requireCount, requireOneOf } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { rowRange } from "../../storage/take.js";
import { Place } from "../stored/place.js";
import { MARKS_KEY, marksToText, storable } from "../stored/storable.js";
import type { Task } from "../system/task.js";
import { ChunkWriter, type Codec, MAGIC } from "./chunk-writer.js";
import type { WriteParquetOptions } from "./index.js";
import { packSnappy } from "./pack-snappy.js";
import { elementsOf, shred } from "./shred.js";

// The writer brings its own copy of hyparquet's types, which may be a release behind.
type Footer = Parameters<typeof writeMetadata>[1];

const CODECS: Readonly<Record<string, Codec>> = {
  snappy: ["SNAPPY", packSnappy],
  gzip: ["GZIP", (bytes, out) => out.append(zlib.gzipSync(bytes))],
  brotli: [
    "BROTLI",
    (bytes, out) =>
      out.append(zlib.brotliCompressSync(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 5 } })),
  ],
  none: ["UNCOMPRESSED", (bytes, out) => out.append(bytes)],
};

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
    const end = Math.min(data.length, start + size);
    const rows = rowRange(start, end);
    const zeros = allocate(Uint8Array, rows.length);
    const top = {
      rows,
      start,
      end,
      complete: true,
      repetitions: zeros,
      definitions: zeros,
      repetition: 0,
      definition: 0,
    };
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

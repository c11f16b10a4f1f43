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
import { ChunkWriter, MAGIC, type StartedChunk } from "./chunk-writer.js";
import { CODECS } from "./codecs.js";
import type { WriteParquetOptions } from "./index.js";
import { Packer } from "./packer.js";
import { elementsOf, shred, type ShreddedLeaf } from "./shred.js";

// The writer brings its own copy of hyparquet's types, which may be a release behind.
type Footer = Parameters<typeof writeMetadata>[1];

/** Encoding runs up to this far ahead of the file, so that another thread has pages to compress meanwhile. */
const BYTES_AHEAD = 16 * 2 ** 20;
const CHUNKS_AHEAD = 256;

export async function* writeParquetData(
  frame: GroupData,
  options: WriteParquetOptions,
  task: Task,
): AsyncGenerator<Uint8Array> {
  const compression = requireOneOf(
    task.verb,
    "compression",
    options.compression ?? "snappy",
    Object.keys(CODECS),
  );
  const size = requireCount(task.verb, "rowGroupSize", options.rowGroupSize ?? 2 ** 17, 1);
  const { data, marks } = storable(task, frame);
  const places = data.names.map((name) => new Place(task).child(name));
  const fields = data.names.flatMap((name, k) => elementsOf(places[k], name, data.columns[k]));
  const leaves = fields.filter((field) => field.type !== undefined).length;
  const packer = new Packer(compression, data.length * leaves);
  const file = new ChunkWriter(packer);
  const chunks: ColumnChunk[] = [];
  // An interrupt may end the loop without running its `finally` block.
  task.signal?.addEventListener("abort", packer.dismiss);
  try {
    yield MAGIC;
    const started: StartedChunk[] = [];
    let ahead = 0;
    for (const [row, leaf] of leavesOf(data, places, size)) {
      ahead += started[started.push(file.start(leaf)) - 1].size;
      for (; ahead > BYTES_AHEAD || started.length > CHUNKS_AHEAD; ahead -= started.shift()!.size)
        chunks.push(yield* started[0].finish());
      await task.step(row, data.length);
    }
    for (const chunk of started) chunks.push(yield* chunk.finish());
  } finally {
    task.signal?.removeEventListener("abort", packer.dismiss);
    packer.dismiss();
  }
  const groups: RowGroup[] = [];
  for (let start = 0; start < data.length; start += size) {
    const columns = chunks.slice(groups.length * leaves, (groups.length + 1) * leaves);
    const total = columns.reduce((sum, column) => sum + column.meta_data!.total_uncompressed_size, 0n);
    groups.push({ columns, num_rows: BigInt(Math.min(size, data.length - start)), total_byte_size: total });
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

/** Each leaf of each row group, in the file's order, with the group's first row. */
function* leavesOf(
  data: GroupData,
  places: readonly Place[],
  size: number,
): Generator<[number, ShreddedLeaf]> {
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
    for (const [k, name] of data.names.entries())
      for (const leaf of shred(places[k], [name], data.columns[k], top)) yield [start, leaf];
  }
}

import {
  type Codec,
  compressionRegistry,
  CompressionType,
  type RecordBatch,
  Message,
  type Schema,
  RecordBatchFileWriter,
  RecordBatchStreamWriter,
} from "apache-arrow";
import { Footer } from "apache-arrow/ipc/metadata/file";
import type { GroupData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import type { Target } from "../formats/format.js";
import type { Source } from "../sources/source.js";
import { decoding } from "../stored/damage.js";
import { unpackLz4Frame } from "../stored/lz4.js";
import { loadZstd, type Unzstd } from "../stored/zstd.js";
import { fromBatches } from "./from-table.js";
import { readMessage } from "./messages.js";
import { toTable } from "./to-table.js";
import type { ColumnarOptions, WriteArrowOptions } from "./types.js";
import { footerOf, isArrowFile, verify } from "./verify.js";
import { openReader, retypeWideIntegers } from "./wide-integers.js";

/** The library reads from one buffer, and this is the largest in Node 20. */
const MAX_BYTES = 2 ** 32;

export async function readIpc(source: Source, options: ColumnarOptions): Promise<GroupData> {
  if (source.size > MAX_BYTES) {
    throw source.error("is over 4 GB, which is the limit for Arrow", {
      hint: "Split it, or convert it to Parquet.",
    });
  }
  return decoding(source, "Arrow", async () => {
    const unzstd = verify(source) ? await loadZstd() : undefined;
    // Columns share these bytes, so they must not be the user's own.
    const bytes = source.store.bytes ? new Uint8Array(source.bytes()) : source.bytes();
    const codecs = codecsFor(source, unzstd);
    const reader = withCodecs(codecs, () => openReader(bytes));
    const { schema } = reader;
    const batches: RecordBatch[] = [];
    for (let next; !(next = withCodecs(codecs, () => reader.next())).done;) {
      await source.task.step(batches.push(next.value as RecordBatch));
    }
    return fromBatches(source.task, schema, batches, options);
  });
}

/** The columns alone. */
export function peekIpc(source: Source, options: ColumnarOptions): GroupData {
  verify(source);
  const { schema } = isArrowFile(source)
    ? Footer.decode(footerOf(source))
    : openReader(source.bytes(0, readMessage(source, 0).end));
  retypeWideIntegers(schema.fields);
  return fromBatches(source.task, schema, [], options);
}

export async function* writeIpc(
  data: GroupData,
  options: WriteArrowOptions,
  target: Target,
): AsyncGenerator<Uint8Array> {
  const stream = options.stream ?? target.extension === ".arrows";
  const writer = stream ? new RecordBatchStreamWriter() : new FileWriter();
  yield* writer.writeAll(toTable(target.task, data));
}

/** The format has a whole stream inside a file. The library leaves out that stream's schema, which strict readers need. */
class FileWriter extends RecordBatchFileWriter {
  protected override _writeSchema(schema: Schema): this {
    return super._writeSchema(schema)._writeMessage(Message.from(schema));
  }
}

function codecsFor(source: Source, unzstd: Unzstd | undefined): Map<CompressionType, Codec> {
  let total = 0;
  const codec = (unpack: Unzstd): Codec => ({
    decode(packed: Uint8Array): Uint8Array {
      // The library does not pass on the unpacked size, which the format puts just before the data.
      const size = Number(new DataView(packed.buffer).getBigUint64(packed.byteOffset - 8, true));
      source.requireUnpacked((total += size));
      const bytes = unpack(packed, size);
      if (bytes.length !== size) throw new Error("a compressed buffer has the wrong size");
      return bytes;
    },
  });
  const unlz4: Unzstd = (packed, size) => {
    const out = allocate(Uint8Array, size);
    return out.subarray(0, unpackLz4Frame(packed, out));
  };
  return new Map([
    [CompressionType.LZ4_FRAME, codec(unlz4)],
    [CompressionType.ZSTD, codec(unzstd!)],
  ]);
}

/** The library has one registry for the whole program, so ours stay in it for one call only. */
function withCodecs<R>(codecs: Map<CompressionType, Codec>, call: () => R): R {
  const before = [...codecs.keys()].map((type) => [type, compressionRegistry.get(type)!] as const);
  for (const [type, codec] of codecs) compressionRegistry.set(type, codec);
  try {
    return call();
  } finally {
    for (const [type, codec] of before) compressionRegistry.set(type, codec);
  }
}

import zlib from "node:zlib";
import type { ColumnChunk, ParquetType, Statistics } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { ByteBuffer } from "../../engine/text/byte-buffer.js";
import { allocate } from "../../storage/memory.js";
import { slice, take } from "../../storage/take.js";
import { CODECS } from "./codecs.js";
import { encodeValues, type Pages } from "./encode.js";
import type { Packer } from "./packer.js";
import { leafType, type ShreddedLeaf } from "./shred.js";
import { writeRuns } from "./write-runs.js";

type PageHeader = Parameters<typeof writePageHeader>[1];

/** A page that is being compressed. */
interface StartedPage {
  readonly size: number;
  readonly packed: Uint8Array | Promise<Uint8Array>;
}

interface ChunkParts {
  readonly type: ParquetType;
  readonly path: readonly string[];
  /** The number of entries, nulls included. */
  readonly count: number;
  readonly statistics: Statistics;
  readonly dictionary: (StartedPage & { readonly entries: number }) | undefined;
  readonly values: StartedPage;
}

/** A chunk that is encoded. `finish` gives its bytes and its entry in the footer, and must be called in the file's order. */
export interface StartedChunk {
  readonly size: number;
  finish(): AsyncGenerator<Uint8Array, ColumnChunk>;
}

const JOINED_BYTES = 2 ** 18;

export const MAGIC: Uint8Array = Buffer.from("PAR1");

/** Writes each column chunk as one page of version 1, which every reader knows, after its dictionary. */
export class ChunkWriter {
  #offset: number = MAGIC.length;
  #unpacked: number = 0;
  readonly #pages: Pages = {
    values: new ByteBuffer(),
    dictionary: new ByteBuffer(),
    seen: new Int32Array(),
    scratch: new Int32Array(),
  };

  constructor(readonly packer: Packer) {}

  start(leaf: ShreddedLeaf): StartedChunk {
    const { data, place, path } = leaf;
    const pages = this.#pages;
    pages.values.at = pages.dictionary.at = 0;
    writeLevels(pages.values, leaf.repetitions, leaf.repetition);
    writeLevels(pages.values, leaf.definitions, leaf.definition);
    const all = slice(data, leaf.start, leaf.end);
    const values = all.nullCount === 0 ? all : take(data, withoutNulls(leaf.rows));
    const { entries, bounds } = encodeValues(place, values, pages);
    const started = (page: ByteBuffer): StartedPage => ({
      size: page.at,
      packed: this.packer.pack(page.written()),
    });
    const chunk: ChunkParts = {
      type: leafType(data).type!,
      path,
      count: leaf.rows.length,
      statistics: { ...bounds, null_count: BigInt(leaf.rows.length - values.length) },
      dictionary: entries ? { ...started(pages.dictionary), entries } : undefined,
      values: started(pages.values),
    };
    return { size: pages.values.at + pages.dictionary.at, finish: this.#finish.bind(this, chunk) };
  }

  async *#finish(chunk: ChunkParts): AsyncGenerator<Uint8Array, ColumnChunk> {
    const { dictionary, count } = chunk;
    const [start, unpackedStart] = [this.#offset, this.#unpacked];
    const pieces: Uint8Array[] = [];
    if (dictionary) {
      const header = { num_values: dictionary.entries, encoding: "PLAIN" } as const;
      pieces.push(
        ...(await this.#page(dictionary, { type: "DICTIONARY_PAGE", dictionary_page_header: header })),
      );
    }
    const dataStart = this.#offset;
    const encoding = dictionary ? "RLE_DICTIONARY" : "PLAIN";
    const header = {
      num_values: count,
      encoding,
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    } as const;
    pieces.push(...(await this.#page(chunk.values, { type: "DATA_PAGE", data_page_header: header })));
    // Small pieces are joined to save calls into the system, and large ones are not, to save memory.
    yield* this.#offset - start < JOINED_BYTES ? [Buffer.concat(pieces)] : pieces;
    return {
      file_offset: BigInt(start),
      meta_data: {
        type: chunk.type,
        encodings: dictionary ? ["PLAIN", "RLE", encoding] : ["PLAIN", "RLE"],
        path_in_schema: [...chunk.path],
        codec: CODECS[this.packer.compression].name,
        num_values: BigInt(count),
        total_uncompressed_size: BigInt(this.#unpacked - unpackedStart),
        total_compressed_size: BigInt(this.#offset - start),
        data_page_offset: BigInt(dataStart),
        dictionary_page_offset: dictionary && BigInt(start),
        statistics: chunk.statistics,
      },
    };
  }

  async #page(page: StartedPage, header: Omit<PageHeader, `${string}_size`>): Promise<Uint8Array[]> {
    const packed = await page.packed;
    const writer = new ByteWriter();
    // With a checksum, damage is an error and not a wrong number.
    const crc = zlib.crc32(packed) | 0;
    writePageHeader(writer, {
      ...header,
      crc,
      uncompressed_page_size: page.size,
      compressed_page_size: packed.length,
    });
    this.#offset += writer.offset + packed.length;
    this.#unpacked += writer.offset + page.size;
    return [writer.getBytes(), packed];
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

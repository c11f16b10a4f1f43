import { allocate } from "../../storage/memory.js";
import { allNull, setValid } from "../../storage/validity.js";
import { readAt } from "../sources/store.js";
import { ByteTable } from "../stored/byte-table.js";
import { wordsOf } from "../stored/integers.js";
import type { Buffers } from "./buffers.js";
import type { Chunk, LeafJob, LeafValues } from "./leaf-job.js";
import { type PageHeader, readPageHeader, startsDataPage, unpack } from "./pages.js";
import { readBitmap, readRunValues } from "./runs.js";
import { countValid, lookUp, narrow, spreadPage } from "./spread.js";
import { areWords, readValues, widthOf } from "./values.js";

/** Decodes a leaf a chunk at a time, and yields each chunk's size so that the caller can show progress. */
export function* readLeaf(job: LeafJob, buffers: Buffers): Generator<number, LeafValues> {
  const reader = new LeafReader(job, buffers);
  for (const chunk of job.chunks) {
    if (!reader.readChunk(chunk)) return yield* readLeaf({ ...job, narrow: false }, buffers);
    yield chunk.size;
  }
  return reader.finish();
}

class LeafReader {
  readonly #width: number;
  readonly #words: Int32Array;
  readonly #validity: Uint8Array;
  readonly #levels: readonly [repetitions: Uint8Array, definitions: Uint8Array];
  readonly #table: ByteTable = new ByteTable();
  #entry: number = 0;
  #row: number = 0;
  #dictionarySize: number = 0;

  constructor(
    readonly job: LeafJob,
    readonly buffers: Buffers,
  ) {
    const count = job.chunks.reduce((sum, chunk) => sum + chunk.count, 0);
    this.#width = job.narrow ? 1 : widthOf(job.leaf.element);
    this.#words = allocate(Int32Array, count * this.#width);
    this.#validity = allNull(32 * Math.ceil(count / 32) + 32);
    this.#levels = [
      allocate(Uint8Array, job.nested ? count : 0),
      allocate(Uint8Array, job.nested ? count : 0),
    ];
  }

  /** Returns false if an integer does not fit the narrow column. */
  readChunk({ start, size, unpackedSize, count, rows, codec }: Chunk): boolean {
    const { chunk, page, store, unzstd } = this.buffers;
    // Old versions of parquet-mr left the dictionary's header out of the size.
    const generous = Math.min(size + 100, store.size - start);
    readAt(store, chunk.reset(generous).bytes.subarray(0, generous), start);
    const first = this.#entry;
    this.#dictionarySize = 0;
    const end = first + count;
    for (let limit = size; this.#entry < end;) {
      if (chunk.offset >= limit) throw new Error("a column has fewer values than the footer says");
      const header = readPageHeader(chunk);
      if (header.kind === "dictionary") limit += chunk.offset;
      if (header.size > unpackedSize || (header.kind === "data" && header.count > end - this.#entry)) {
        throw new Error("a page is larger than its column");
      }
      const from = this.#row;
      const next = chunk.offset + header.packedSize;
      const bare = header.levelSizes ? header.levelSizes[0] + header.levelSizes[1] : 0;
      if (header.levelSizes) {
        page.reset(bare).bytes.set(chunk.take(bare));
        this.#readLevels(header);
      }
      page.reset(header.size - bare);
      unpack(header.compressed ? codec : "UNCOMPRESSED", chunk, next - chunk.offset, page, unzstd);
      if (header.kind === "data" && !header.levelSizes) this.#readLevels(header);
      if (header.kind === "data" && !this.#readData(header, from)) return false;
      if (header.kind === "dictionary" && !this.#readDictionary(header)) return false;
    }
    this.#table.expect(this.#entry, this.#words.length);
    if (chunk.offset < size && startsDataPage(chunk))
      throw new Error("a column has more values than the footer says");
    if (this.job.leaf.repetition > 0) requireRowStarts(this.#levels[0].subarray(first, this.#entry), rows);
    return true;
  }

  finish(): LeafValues {
    const [repetitions, definitions] = this.#levels;
    const words = this.#words.subarray(0, this.#row * this.#width);
    const validity =
      countValid(wordsOf(this.#validity), 0, this.#row) < this.#row
        ? this.#validity.subarray(0, (this.#row + 7) >>> 3)
        : null;
    return { words, width: this.#width, validity, entries: this.#table.finish(), repetitions, definitions };
  }

  #readDictionary({ encoding, count, size }: PageHeader): boolean {
    const { page, values } = this.buffers;
    if (count > 8 * size) throw new Error("a dictionary is larger than its page");
    readValues(page, encoding, this.job.leaf.element, count, this.#table, values);
    this.#dictionarySize = count;
    if (this.job.narrow && !narrow(values.words, count)) return false;
    page.keepDictionary(values.words.subarray(0, count * this.#width));
    return true;
  }

  #readLevels({ count, levelSizes, levelEncodings }: PageHeader): void {
    const { page } = this.buffers;
    const { leaf, nested } = this.job;
    [leaf.repetition, leaf.definition].forEach((highest, k) => {
      if (highest > 0 && levelEncodings[k] === "BIT_PACKED")
        throw new Error("its levels have an obsolete encoding");
      const size = levelSizes?.[k] ?? (highest > 0 ? page.view.getUint32(page.skip(4), true) : 0);
      const end = page.skip(size) + size;
      page.offset = end - size;
      if (highest > 0 && !nested) readBitmap(page, this.#validity, this.#row, count);
      else if (highest > 0)
        this.#levels[k].set(readRunValues(page, 32 - Math.clz32(highest), count), this.#entry);
      if (page.offset > end) throw new Error("a page has too few levels");
      page.offset = end;
    });
    if (nested) this.#markRows(count);
    else this.#row += count;
    if (leaf.definition === 0) this.#validity.fill(255, this.#entry >> 3, (this.#row + 7) >>> 3);
    this.#entry += count;
  }

  #markRows(count: number): void {
    const { present, definition } = this.job.leaf;
    const definitions = this.#levels[1];
    let row = this.#row;
    for (let i = this.#entry, end = i + count; i < end; i++) {
      if (definitions[i] >= definition) setValid(this.#validity, row);
      if (definitions[i] >= present) row++;
    }
    this.#row = row;
  }

  #readData({ encoding, count: entries, nulls }: PageHeader, start: number): boolean {
    const { page, values } = this.buffers;
    const { element } = this.job.leaf;
    const [width, validity] = [this.#width, this.#validity];
    const count = countValid(wordsOf(validity), start, this.#row);
    if (nulls !== undefined && !this.job.nested && nulls > entries - count)
      throw new Error(`a page has ${entries - count} nulls where ${nulls} belong`);
    if (count === 0) return true;
    let from: number;
    if (encoding === "RLE_DICTIONARY" || encoding === "PLAIN_DICTIONARY") {
      from = lookUp(page, count, this.#dictionarySize, width);
    } else if (!this.job.narrow && areWords(encoding, element)) {
      from = page.skip(4 * count * width);
    } else {
      readValues(page, encoding, element, count, this.#table, values);
      if (this.job.narrow && !narrow(values.words, count)) return false;
      from = page.reset(0).put(values.words.subarray(0, count * width));
    }
    spreadPage(page, from, count, { out: this.#words, width, validity, start, end: this.#row });
    return true;
  }
}

/** A repetition level of 0 starts a row. */
function requireRowStarts(repetitions: Uint8Array, rows: number): void {
  let starts = 0;
  for (let i = 0; i < repetitions.length; i++) if (repetitions[i] === 0) starts++;
  if (starts !== rows) throw new Error(`a column has ${starts} rows where ${rows} belong`);
}

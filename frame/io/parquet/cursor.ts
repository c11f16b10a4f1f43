import { allocate } from "../../storage/memory.js";
import { SLACK } from "../../engine/scan/string-table.js";

/** Enough for the usual chunk. What is never written takes no memory. */
const LEAST = 2.5 * 2 ** 20;

/**
 * A buffer that is used again for each page, since fresh memory costs more than decoding into it. Decoders read and
 * write whole words, up to `SLACK` bytes past the end of their data.
 */
export class Cursor {
  bytes: Uint8Array = new Uint8Array(SLACK);
  view: DataView = new DataView(this.bytes.buffer);
  words: Int32Array = new Int32Array(this.bytes.buffer);
  /** The next byte to read. */
  offset: number = 0;
  end: number = 0;

  /** Makes room for `size` bytes. What it held is lost. */
  reset(size: number): this {
    if (!(size >= 0 && size < 2 ** 31 - 2 ** 20)) throw new Error("a page has an impossible size");
    this.clear(size);
    this.offset = 0;
    this.end = size;
    return this;
  }

  /** Steps over `size` bytes, and returns where they start. */
  skip(size: number): number {
    const start = this.offset;
    if (!(size >= 0 && start + size <= this.end)) throw new Error("a page ends before its values do");
    this.offset += size;
    return start;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.offset);
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.bytes[this.skip(1)];
      value |= (byte & 127) << shift;
      if (byte < 128) break;
    }
    return value >>> 0;
  }

  protected clear(size: number): void {
    if (size + SLACK <= this.bytes.length) return;
    this.use(allocate(Uint8Array, Math.min(2 ** 31 - 8, Math.max(LEAST, 8 * Math.ceil(size / 4)))));
  }

  protected use(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.words = new Int32Array(bytes.buffer);
  }
}

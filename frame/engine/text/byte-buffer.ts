import { keepShape } from "../../storage/keep-shape.js";
import { allocate } from "../../storage/memory.js";

/** Bytes are copied this many at a time, so `reserve` makes this much more room than is asked for. */
const SPARE = 16;

// Exported apart from its declaration, it stays a constant to V8 in this file.
export { SPARE };

/** From this length on, a call into Node is faster than a loop. */
const LONG_TEXT = 48;
const LONG_COPY = 256;

export function viewOf(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Copies whole blocks of `SPARE` bytes, so it reads and writes up to that many too far. Most texts are one block. */
export function copyBlocks(source: DataView, start: number, end: number, target: DataView, at: number): void {
  for (let from = start, to = at; from < end; from += SPARE, to += SPARE) {
    target.setInt32(to, source.getInt32(from, true), true);
    target.setInt32(to + 4, source.getInt32(from + 4, true), true);
    target.setInt32(to + 8, source.getInt32(from + 8, true), true);
    target.setInt32(to + 12, source.getInt32(from + 12, true), true);
  }
}

/** Appends the text of one row's cell. */
export type CellWriter = (out: ByteBuffer, row: number) => void;

/** Bytes that are built up, such as UTF-8 text with no JavaScript string for each cell. Making room replaces `bytes` and `view`. */
export class ByteBuffer {
  bytes: Buffer;
  view: DataView;
  /** The number of bytes so far. Lower it to take text back. */
  at: number = 0;
  private room: number;

  constructor(capacity: number = 256) {
    this.bytes = Buffer.from(allocate(Uint8Array, capacity + SPARE).buffer);
    this.view = new DataView(this.bytes.buffer);
    this.room = capacity;
  }

  reserve(size: number): void {
    if (this.at + size > this.room) this.grow(size);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.at++] = byte;
  }

  text(text: string): void {
    const { length } = text;
    this.reserve(3 * length);
    const { bytes, at } = this;
    let i = 0;
    if (length < LONG_TEXT)
      for (let unit; i < length && (unit = text.charCodeAt(i)) < 128; i++) bytes[at + i] = unit;
    this.at += i === length ? length : bytes.write(text, at, 3 * length);
  }

  /** Appends the bytes from `start` up to `end`. The source must have `SPARE` bytes more, as a `ByteBuffer` has. */
  copy(source: DataView, start: number, end: number): void {
    const length = (end - start) | 0;
    if (length > LONG_COPY)
      return this.append(new Uint8Array(source.buffer, source.byteOffset + start, length));
    this.reserve(length);
    copyBlocks(source, start, end, this.view, this.at);
    this.at += length;
  }

  append({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.reserve(byteLength);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), this.at);
    this.at += byteLength;
  }

  /** All the bytes so far, without a copy. */
  written(): Buffer {
    return this.bytes.subarray(0, this.at);
  }

  /** Takes back the text from `start` on, and returns it. */
  cut(start: number): string {
    const text = this.bytes.toString("utf8", start, this.at);
    this.at = start;
    return text;
  }

  /** The bitwise or of `flags[byte]` for the bytes from `start` on. */
  flagsFrom(start: number, flags: Uint8Array): number {
    const { view, at } = this;
    // The last word is filled up with a letter, which must have no flag.
    view.setInt32(at, 0x61616161, true);
    let all = 0;
    for (let i = start; i < at; i += 4) {
      const word = view.getInt32(i, true);
      all |= flags[word & 255] | flags[(word >> 8) & 255] | flags[(word >> 16) & 255] | flags[word >>> 24];
    }
    return all;
  }

  private grow(size: number): void {
    const old = this.bytes;
    this.room = Math.max(this.at + size, 2 * this.at);
    this.bytes = Buffer.from(allocate(Uint8Array, this.room + SPARE).buffer);
    this.view = new DataView(this.bytes.buffer);
    old.copy(this.bytes, 0, 0, this.at);
  }
}

keepShape(new ByteBuffer());

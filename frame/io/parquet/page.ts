import { Cursor } from "./cursor.js";
import { type Kernels, kernelsWith } from "./kernels.js";

/** Kernels work on whole vectors, and touch up to this many bytes beyond a range. */
const MARGIN = 128;
/** Enough for the usual page. What is never written takes no memory. */
const LEAST = 8 * 2 ** 20;
const MOST = 2 ** 32 - 2 ** 16;

const padded = (size: number): number => 16 * Math.ceil(size / 16) + MARGIN;

/**
 * The cursor that pages are unpacked into, which is the memory of the kernels. The page is at address 0, room to work
 * in follows it, and the chunk's dictionary is at the far end. Making room may replace the arrays and the kernels.
 */
export class Page extends Cursor {
  kernels!: Kernels;
  #used: number = 0;
  #dictionaryBytes: number = 0;

  get dictionary(): number {
    return this.bytes.length - this.#dictionaryBytes;
  }

  /** Gives the address of `size` bytes that are the caller's until the next `reset`. */
  reserve(size: number): number {
    const start = this.#used;
    this.#makeRoom(padded(size));
    this.#used += padded(size);
    return start;
  }

  /** Reserves a copy of an array. */
  put({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const start = this.reserve(byteLength);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), start);
    return start;
  }

  /** Copies entries to where they outlast a `reset`. */
  keepDictionary(entries: Int32Array): void {
    this.#dictionaryBytes = 0;
    this.#makeRoom(padded(entries.byteLength));
    this.#dictionaryBytes = padded(entries.byteLength);
    this.words.set(entries, this.dictionary / 4);
  }

  protected override clear(size: number): void {
    this.#used = 0;
    this.reserve(size);
  }

  #makeRoom(size: number): void {
    const needed = this.#used + size + this.#dictionaryBytes;
    if (needed <= this.bytes.length) return;
    if (needed > MOST) throw new Error("a page needs an allocation of more than 4 GB");
    const [used, dictionary] = [this.bytes.subarray(0, this.#used), this.bytes.subarray(this.dictionary)];
    const { kernels, buffer } = kernelsWith(Math.min(MOST, Math.max(LEAST, 2 * needed)));
    this.kernels = kernels;
    this.use(new Uint8Array(buffer));
    this.bytes.set(used);
    this.bytes.set(dictionary, this.dictionary);
  }
}

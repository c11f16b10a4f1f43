import { keepShape } from "../../storage/keep-shape.js";
import { BATCH } from "../../engine/scan/string-keys.js";
import { SLACK, StringTable } from "../../engine/scan/string-table.js";

/** Distinct byte strings: entry `code` is `bytes[offsets[code] .. offsets[code + 1]]`. */
export interface Entries {
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

/** The table of strings pads its keys with 0xfe and 0xff. A key that ends in this byte or higher gets this one added. */
const ESCAPE = 0xfd;

const ends = new Int32Array(BATCH);

/** The table of strings, made safe for bytes that need not be UTF-8, in buffers that need have no bytes to spare. */
export class ByteTable {
  readonly #table: StringTable = new StringTable(Infinity);
  #copy: DataView = new DataView(new ArrayBuffer(4 * SLACK));
  #escaped: boolean = false;
  #source: DataView | undefined;
  #room: number = 0;

  codeOf(source: DataView, start: number, length: number): number {
    // Asking a DataView for its size is slow.
    if (source !== this.#source) this.#room = (this.#source = source).byteLength - SLACK;
    const end = start + length;
    const escapes = length > 0 && source.getUint8(end - 1) >= ESCAPE;
    if (!escapes && end <= this.#room) return this.#table.codeOf(source, start, end);
    if (length + SLACK >= this.#copy.byteLength)
      this.#copy = new DataView(new ArrayBuffer(length + 2 * SLACK));
    const copy = new Uint8Array(this.#copy.buffer);
    copy.set(new Uint8Array(source.buffer, source.byteOffset + start, length));
    copy[length] = ESCAPE;
    this.#escaped ||= escapes;
    return this.#table.codeOf(this.#copy, 0, escapes ? length + 1 : length);
  }

  /**
   * Fills `codes` from byte strings that lie between `start` and `end`, each after its length in four bytes. Gives
   * where the last one ends, or -1 if that is beyond `end`. The source must have `SLACK` bytes to spare after `end`.
   */
  encodePrefixed(source: DataView, start: number, end: number, codes: Int32Array): number {
    let at = start | 0;
    for (let first = 0; first < codes.length; first += BATCH) {
      const starts = codes.subarray(first, first + BATCH);
      for (let k = 0; k < starts.length; k++) {
        const length = source.getInt32(at, true);
        const from = (at + 4) | 0;
        if (length < 0 || length > end - from) return -1;
        at = (from + length) | 0;
        const isPlain = source.getUint8((at - 1) | 0) < ESCAPE;
        starts[k] = isPlain ? from : this.codeOf(source, from, length);
        ends[k] = isPlain ? at : -1;
      }
      this.#table.encode(source, starts, ends, starts.length);
    }
    return at;
  }

  expect(rows: number, allRows: number): void {
    this.#table.expect(rows, allRows);
  }

  finish(): Entries {
    const { bytes, size } = this.#table;
    const offsets = this.#table.offsets.subarray(0, size + 1);
    for (let code = 0, start = 0; this.#escaped && code < size; code++) {
      const end = offsets[code + 1];
      const kept = end > start && bytes[end - 1] === ESCAPE ? end - 1 : end;
      bytes.copyWithin(offsets[code], start, kept);
      offsets[code + 1] = offsets[code] + kept - start;
      start = end;
    }
    return { bytes: bytes.subarray(0, offsets[size]), offsets };
  }
}

keepShape(new ByteTable());

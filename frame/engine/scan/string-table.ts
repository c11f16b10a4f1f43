import { Dictionary } from "../../storage/dictionary.js";
import { TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { BATCH, findKeys, INLINE, keyWord, LONG, mix, setKey } from "./string-keys.js";
import { viewOf } from "../text/byte-buffer.js";

/** Text is read four bytes at a time, so every buffer of it has this many spare bytes at its end. */
export const SLACK: number = 32;

const MAX_BYTES = 2 ** 31 - 1;
const FEW = 16_384;
const NOT_FOUND = new Int32Array(BATCH).fill(-1);

/** Gives each distinct run of UTF-8 the next free code, without making a JavaScript string of it. */
export class StringTable {
  size: number = 0;
  bytes: Uint8Array = new Uint8Array(2 * SLACK);
  offsets: Int32Array = new Int32Array(9);
  private view: DataView = viewOf(this.bytes);
  /** Four numbers to a slot: three of key, then the code plus one. */
  private slots: Int32Array = new Int32Array(16 * 4);
  private shift: number = 28;

  /** `mostBytes` is what all strings together cannot exceed: the size of the file. */
  constructor(private readonly mostBytes: number) {}

  codeOf(text: DataView, start: number, end: number): number {
    const length = end - start;
    if (length > INLINE) return this.codeOfLong(text, start, length);
    const a = keyWord(text, start, length, 0);
    const b = keyWord(text, start, length, 1);
    const c = keyWord(text, start, length, 2);
    const { slots } = this;
    for (let at = (mix(a, b, c) >>> this.shift) << 2; ; at = (at + 4) & (slots.length - 1)) {
      const found = slots[at + 3];
      if (found === 0) return this.add(at, a, b, c, text, start, length);
      if (((slots[at] ^ a) | (slots[at + 1] ^ b) | (slots[at + 2] ^ c)) === 0) return found - 1;
    }
  }

  /** The codes of the first strings given to `setKey`, with -1 for each that has to go through `codeOf`. */
  findKeys(count: number): Int32Array {
    return findKeys(this.slots, this.shift, count);
  }

  /**
   * Replaces each start by the code of the string from there to its end. A complemented start gives a complemented
   * code, and an end of -1 is passed over.
   */
  encode(text: DataView, starts: Int32Array, ends: Int32Array, count: number): void {
    for (let first = 0; first < count; first += BATCH) {
      const size = Math.min(BATCH, count - first);
      // A search of many at once pays only where each would wait for memory.
      const codes = this.size > FEW ? this.findAll(text, starts, ends, first, size) : NOT_FOUND;
      for (let k = 0, row = first; k < size; k++, row++) {
        const end = ends[row];
        if (end < 0) continue;
        const mark = starts[row] >> 31;
        starts[row] = (codes[k] >= 0 ? codes[k] : this.codeOf(text, starts[row] ^ mark, end)) ^ mark;
      }
    }
  }

  toDictionary(): Dictionary {
    return Dictionary.fromUtf8(
      this.bytes.subarray(0, this.offsets[this.size]),
      this.offsets.subarray(0, this.size + 1),
    );
  }

  private findAll(
    text: DataView,
    starts: Int32Array,
    ends: Int32Array,
    first: number,
    size: number,
  ): Int32Array {
    for (let k = 0; k < size; k++) {
      const start = starts[first + k] ^ (starts[first + k] >> 31);
      setKey(k, text, start, (ends[first + k] - start) | 0);
    }
    return this.findKeys(size);
  }

  private codeOfLong(text: DataView, start: number, length: number): number {
    const last = length - 4;
    let hash = text.getInt32(start + last, true);
    for (let i = 0; i < last; i += 4) {
      hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
      hash = (Math.imul(hash ^ (hash >>> 13), 0x85ebca6b) + text.getInt32(start + i, true)) | 0;
    }
    const { slots, view } = this;
    for (let at = (mix(hash, length, LONG) >>> this.shift) << 2; ; at = (at + 4) & (slots.length - 1)) {
      const found = slots[at + 3];
      if (found === 0) return this.add(at, hash, length, LONG, text, start, length);
      if (slots[at] !== hash || slots[at + 1] !== length || slots[at + 2] !== LONG) continue;
      const own = this.offsets[found - 1];
      let i = 0;
      while (i < last && view.getInt32(own + i, true) === text.getInt32(start + i, true)) i += 4;
      if (i >= last && view.getInt32(own + last, true) === text.getInt32(start + last, true))
        return found - 1;
    }
  }

  private add(
    at: number,
    a: number,
    b: number,
    c: number,
    text: DataView,
    start: number,
    length: number,
  ): number {
    const code = this.size++;
    const own = this.offsets[code];
    if (own + length + SLACK > this.bytes.length) this.growBytes(own, own + length + SLACK);
    const { slots, view } = this;
    for (let i = 0; i < length; i += 4) view.setInt32(own + i, text.getInt32(start + i, true), true);
    this.offsets[code + 1] = own + length;
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = code + 1;
    if (code + 2 === this.offsets.length) this.growSlots();
    return code;
  }

  // Memory costs nothing until it is touched, but a copy does. So a large table takes large steps.
  private growBytes(used: number, needed: number): void {
    if (needed > MAX_BYTES) {
      throw new TypeframeError("out of memory", "the distinct strings of one column take more than 2 GB", {
        hint: "Leave the column out, or query the file with sql`...`.",
      });
    }
    const wanted = Math.min(needed * (needed > 2 ** 20 ? 16 : 4), this.mostBytes + SLACK, MAX_BYTES);
    const bytes = allocate(Uint8Array, Math.max(wanted, needed));
    bytes.set(this.bytes.subarray(0, used));
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = (this.slots = allocate(Int32Array, old.length * 2));
    const shift = --this.shift;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 3] === 0) continue;
      let at = (mix(old[from], old[from + 1], old[from + 2]) >>> shift) << 2;
      while (slots[at + 3] !== 0) at = (at + 4) & (slots.length - 1);
      for (let k = 0; k < 4; k++) slots[at + k] = old[from + k];
    }
    // A small table is kept sparse, for fewer probes, and a large one dense, for less memory.
    const offsets = allocate(
      Int32Array,
      Math.max(this.size + 2, (slots.length / 4) * (shift > 20 ? 0.25 : shift > 14 ? 0.5 : 0.75)),
    );
    offsets.set(this.offsets);
    this.offsets = offsets;
  }
}

import { Dictionary } from "../../storage/dictionary.js";
import { TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { hashes, hashOf, LongKeys } from "./long-keys.js";
import { BATCH, findKeys, INLINE, keyWord, mix, setKey } from "./string-keys.js";
import { copyBlocks, viewOf } from "../text/byte-buffer.js";

/** Text is read four bytes at a time, so every buffer of it has this many spare bytes at its end. */
export const SLACK: number = 32;

const MAX_BYTES = 2 ** 31 - 1;
const MOST_GUESSED = 2 ** 28;
const FEW = 16_384;
const NOT_FOUND = new Int32Array(BATCH).fill(-1);

/** Gives each distinct run of UTF-8 the next free code, without making a JavaScript string of it. */
export class StringTable {
  size: number = 0;
  bytes: Uint8Array = new Uint8Array(2 * SLACK);
  offsets: Int32Array = new Int32Array(9);
  private view: DataView = viewOf(this.bytes);
  /** The index of the short strings. Four numbers to a slot: three of key, then the code plus one. */
  private slots: Int32Array = new Int32Array(16 * 4);
  private shift: number = 28;
  private shortCount: number = 0;
  private shortRoom: number = 7;
  private readonly long: LongKeys = new LongKeys();

  /** `mostBytes` is what all strings together cannot exceed: the size of the file. */
  constructor(private readonly mostBytes: number) {}

  codeOf(text: DataView, start: number, end: number): number {
    const length = end - start;
    if (length > INLINE) return this.codeOfLong(text, start, length, hashOf(text, start, length));
    const a = keyWord(text, start, length, 0);
    const b = keyWord(text, start, length, 1);
    const c = keyWord(text, start, length, 2);
    const { slots } = this;
    for (let at = (mix(a, b, c) >>> this.shift) << 2; ; at = (at + 4) & (slots.length - 1)) {
      const found = slots[at + 3];
      if (found === 0) return this.addShort(at, a, b, c, this.append(text, start, length));
      if (((slots[at] ^ a) | (slots[at + 1] ^ b) | (slots[at + 2] ^ c)) === 0) return found - 1;
    }
  }

  /**
   * Replaces each start by the code of the string from there to its end. A complemented start gives a complemented
   * code, and an end of -1 is passed over.
   */
  encode(text: DataView, starts: Int32Array, ends: Int32Array, count: number): void {
    for (let first = 0; first < count; first += BATCH) {
      const size = Math.min(BATCH, count - first);
      // A search of many at once pays only where each would wait for memory.
      const codes = this.shortCount > FEW ? this.findAll(text, starts, ends, first, size) : NOT_FOUND;
      const hashed = this.long.count > FEW;
      if (hashed) this.long.fetch(text, starts, ends, first, size);
      for (let k = 0, row = first; k < size; k++, row++) {
        const end = ends[row];
        if (end < 0) continue;
        const mark = starts[row] >> 31;
        const start = starts[row] ^ mark;
        let code = codes[k];
        if (hashed && end - start > INLINE) code = this.codeOfLong(text, start, end - start, hashes[k]);
        else if (code < 0) code = this.codeOf(text, start, end);
        starts[row] = code ^ mark;
      }
    }
  }

  /** As `encode`, but each string gets a new code without a search, so the entries may repeat. */
  appendAll(text: DataView, starts: Int32Array, ends: Int32Array, count: number): void {
    for (let row = 0; row < count; row++) {
      const mark = starts[row] >> 31;
      const start = starts[row] ^ mark;
      if (ends[row] >= 0) starts[row] = this.append(text, start, ends[row] - start) ^ mark;
    }
  }

  /** Hears that `rows` of about `allRows` are in. If their strings hardly repeat, it makes room for the rest at once. */
  expect(rows: number, allRows: number): void {
    const { count } = this.long;
    if (count <= FEW || count <= 0.9 * rows) return;
    this.long.reserve((count / rows) * allRows);
    const likely = Math.min((this.offsets[this.size] / rows) * allRows, this.mostBytes, MOST_GUESSED);
    if (likely > this.bytes.length) this.moveBytes(this.offsets[this.size], Math.ceil(1.5 * likely));
  }

  /** Forgets all strings, and keeps the memory. */
  clear(): void {
    if (this.shortCount > 0) this.slots.fill(0);
    if (this.long.count > 0) this.long.slots.fill(0);
    this.size = this.shortCount = this.long.count = 0;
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
    return findKeys(this.slots, this.shift, size);
  }

  private codeOfLong(text: DataView, start: number, length: number, hash: number): number {
    const { slots, shift } = this.long;
    for (let at = (hash >>> shift) << 1; ; at = (at + 2) & (slots.length - 1)) {
      const found = slots[at + 1];
      if (found === 0) {
        const code = this.append(text, start, length);
        this.long.set(at, hash, code);
        return code;
      }
      if (slots[at] === hash && this.holds(found - 1, text, start, length)) return found - 1;
    }
  }

  /** Whether the entry is this long string. */
  private holds(code: number, text: DataView, start: number, length: number): boolean {
    const { view, offsets } = this;
    const own = offsets[code];
    if (offsets[code + 1] - own !== length) return false;
    const last = length - 4;
    let differences = view.getInt32(own + last, true) ^ text.getInt32(start + last, true);
    for (let i = 0; i < last; i += 4)
      differences |= view.getInt32(own + i, true) ^ text.getInt32(start + i, true);
    return differences === 0;
  }

  /** Stores a new entry, and gives its code. */
  private append(text: DataView, start: number, length: number): number {
    const code = this.size++;
    const own = this.offsets[code];
    if (own + length + SLACK > this.bytes.length) this.growBytes(own, own + length + SLACK);
    if (code + 1 === this.offsets.length) this.growOffsets();
    copyBlocks(text, start, start + length, this.view, own);
    this.offsets[code + 1] = own + length;
    return code;
  }

  private addShort(at: number, a: number, b: number, c: number, code: number): number {
    const { slots } = this;
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = code + 1;
    if (++this.shortCount >= this.shortRoom) this.growSlots();
    return code;
  }

  private growOffsets(): void {
    const offsets = allocate(Int32Array, 4 * this.offsets.length);
    offsets.set(this.offsets);
    this.offsets = offsets;
  }

  // Memory costs nothing until it is touched, but a copy does. So a large table takes large steps.
  private growBytes(used: number, needed: number): void {
    if (needed > MAX_BYTES) {
      throw new TypeframeError("out of memory", "the distinct strings of one column take more than 2 GB", {
        hint: "Leave the column out, or query the file with sql`...`.",
      });
    }
    const wanted = Math.min(needed * (needed > 2 ** 20 ? 16 : 4), this.mostBytes + SLACK, MAX_BYTES);
    this.moveBytes(used, Math.max(wanted, needed));
  }

  private moveBytes(used: number, size: number): void {
    const bytes = allocate(Uint8Array, size);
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
    this.shortRoom = ((slots.length / 4) * (shift > 20 ? 0.25 : shift > 14 ? 0.5 : 0.75)) | 0;
  }
}

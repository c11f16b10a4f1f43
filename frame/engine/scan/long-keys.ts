import { allocate } from "../../storage/memory.js";
import { BATCH, INLINE } from "./string-keys.js";

/** A guess never takes more memory than this many strings need. */
const MOST_RESERVED = 0.75 * 2 ** 24;

/** The hashes of a batch of strings, as `LongKeys.fetch` left them. */
const hashes = new Int32Array(BATCH + 1);

// Exported apart from its declaration, it stays a constant to V8 in this file.
export { hashes };

/** The hash of a string of more than `INLINE` bytes. Two halves are worked out side by side. */
export function hashOf(text: DataView, start: number, length: number): number {
  const last = (start + length - 8) | 0;
  let a = length | 0;
  let b = 0x27d4eb2f;
  for (let at = start | 0; at < last; at = (at + 8) | 0) {
    a = Math.imul(a ^ text.getInt32(at, true), 0x9e3779b1);
    b = Math.imul(b ^ text.getInt32((at + 4) | 0, true), 0x85ebca6b);
    const sum = (a + ((b << 13) | (b >>> 19))) | 0;
    b = (b + ((a << 17) | (a >>> 15))) | 0;
    a = sum;
  }
  a = Math.imul(a ^ text.getInt32(last, true), 0x9e3779b1);
  a = Math.imul(((a ^ (a >>> 15)) + b) ^ text.getInt32((last + 4) | 0, true), 0x85ebca6b);
  return Math.imul(a ^ (a >>> 16), 0xc2b2ae35);
}

/** The index of a table's long strings. A slot is small, since most of the time goes into waiting for memory. */
export class LongKeys {
  count: number = 0;
  /** Two numbers to a slot: the hash, then the code plus one. */
  slots: Int32Array = new Int32Array(16 * 2);
  /** A hash that is shifted by this is the number of its first slot. */
  shift: number = 28;

  /** Hashes the long strings of a batch, and brings their slots into the cache, all at once so that the waits overlap. */
  fetch(text: DataView, starts: Int32Array, ends: Int32Array, first: number, size: number): void {
    for (let k = 0; k < size; k++) {
      const start = starts[first + k] ^ (starts[first + k] >> 31);
      const length = (ends[first + k] - start) | 0;
      hashes[k] = length > INLINE ? hashOf(text, start, length) : 0;
    }
    const { slots, shift } = this;
    let all = 0;
    for (let k = 0; k < size; k++) all |= slots[(hashes[k] >>> shift) << 1];
    // A read whose value goes nowhere would be left out.
    hashes[BATCH] = all;
  }

  /** Fills the free slot at `at`. */
  set(at: number, hash: number, code: number): void {
    const { slots, shift } = this;
    slots[at] = hash;
    slots[at + 1] = code + 1;
    // A small table is kept sparse, for fewer probes, and a large one dense, for less memory.
    if (++this.count > (slots.length >> 4) * (shift > 18 ? 2 : 6)) this.grow(shift > 14 ? 2 : 1);
  }

  /** Makes room for this many strings in one step. */
  reserve(count: number): void {
    const bits = Math.ceil(Math.log2(Math.min(count, MOST_RESERVED) / 0.75)) - (32 - this.shift);
    if (bits > 0) this.grow(bits);
  }

  private grow(bits: number): void {
    const old = this.slots;
    const slots = (this.slots = allocate(Int32Array, old.length * 2 ** bits));
    const shift = (this.shift -= bits);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] >>> shift) << 1;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

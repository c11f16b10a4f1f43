import { TypeframeError } from "../../core/error.js";
import { allocate } from "../../core/memory.js";

/** Distinct byte strings: entry `code` is `bytes[offsets[code] .. offsets[code + 1]]`. */
export interface Entries {
  readonly bytes: Uint8Array;
  readonly offsets: Uint32Array;
}

const MAX_BYTES = 2 ** 32 - 16;

export function viewOf(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Gives each distinct run of bytes the next free code, without making a string of it. */
export class ByteTable {
  #size: number = 0;
  #bytes: Uint8Array = new Uint8Array(256);
  #view: DataView = viewOf(this.#bytes);
  #offsets: Uint32Array = new Uint32Array(33);
  /** Pairs of a hash and its code plus one. At most half of them are taken. */
  #slots: Int32Array = new Int32Array(128);

  codeOf(source: DataView, start: number, length: number): number {
    const hash = hashOf(source, start, length);
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const code = slots[slot + 1] - 1;
      if (code < 0) return this.#add(slot, hash, source, start, length);
      if (slots[slot] === hash && this.#equals(code, source, start, length)) return code;
    }
  }

  finish(): Entries {
    const offsets = this.#offsets.subarray(0, this.#size + 1);
    return { bytes: this.#bytes.subarray(0, offsets[this.#size]), offsets };
  }

  #equals(code: number, source: DataView, start: number, length: number): boolean {
    const from = this.#offsets[code];
    if (this.#offsets[code + 1] - from !== length) return false;
    const own = this.#view;
    let k = 0;
    for (; k + 4 <= length; k += 4)
      if (own.getInt32(from + k, true) !== source.getInt32(start + k, true)) return false;
    for (; k < length; k++) if (own.getUint8(from + k) !== source.getUint8(start + k)) return false;
    return true;
  }

  #add(slot: number, hash: number, source: DataView, start: number, length: number): number {
    const code = this.#size++;
    const from = this.#offsets[code];
    if (from + length > this.#bytes.length) this.#growBytes(from + length);
    const own = this.#view;
    let k = 0;
    for (; k + 4 <= length; k += 4) own.setInt32(from + k, source.getInt32(start + k, true), true);
    for (; k < length; k++) own.setUint8(from + k, source.getUint8(start + k));
    this.#offsets[code + 1] = from + length;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = code + 1;
    if (this.#size === this.#offsets.length - 1) this.#growSlots();
    return code;
  }

  #growBytes(needed: number): void {
    if (needed > MAX_BYTES) {
      throw new TypeframeError("read", "a column holds more than 4 GB of distinct text", {
        hint: "Leave the column out, or query the file with sql`...`.",
      });
    }
    const bytes = allocate(Uint8Array, Math.min(MAX_BYTES, needed * 2));
    bytes.set(this.#bytes);
    [this.#bytes, this.#view] = [bytes, viewOf(bytes)];
  }

  #growSlots(): void {
    const offsets = allocate(Uint32Array, this.#size * 2 + 1);
    offsets.set(this.#offsets);
    const old = this.#slots;
    const slots = allocate(Int32Array, old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    [this.#offsets, this.#slots] = [offsets, slots];
  }
}

function hashOf(source: DataView, start: number, length: number): number {
  let hash = length;
  let k = 0;
  for (; k + 4 <= length; k += 4) {
    hash = Math.imul(hash ^ source.getInt32(start + k, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; k < length; k++) hash = Math.imul(hash ^ source.getUint8(start + k), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

import { keepShape } from "./keep-shape.js";

export interface Utf8Entries {
  readonly bytes: Uint8Array;
  /** Entry `code` is `bytes[offsets[code] .. offsets[code + 1]]`. */
  readonly offsets: Int32Array | Uint32Array;
}

/**
 * The distinct strings of a column, so that equal codes mean equal strings and the reverse. It may hold entries that
 * no row uses. A reader can leave them as UTF-8, which is smaller, and they are decoded when first asked for.
 */
export class Dictionary {
  readonly size: number;
  /** The entries as bytes, if that is how they came. */
  readonly utf8: Utf8Entries | undefined;
  /** Whether the entries sort by their codes and not by their text, as the bins of `cut` do. */
  readonly isOrdered: boolean;
  #strings: readonly string[] | undefined;

  private constructor(
    size: number,
    strings: readonly string[] | undefined,
    utf8: Utf8Entries | undefined,
    isOrdered: boolean = false,
  ) {
    this.isOrdered = isOrdered;
    this.size = size;
    this.utf8 = utf8;
    this.#strings = strings;
  }

  /** The strings must be distinct. */
  static of(strings: readonly string[]): Dictionary {
    return new Dictionary(strings.length, strings, undefined);
  }

  /** Distinct strings that sort in this order. */
  static ordered(strings: readonly string[]): Dictionary {
    return new Dictionary(strings.length, strings, undefined, true);
  }

  /** The entries must be distinct and valid UTF-8. */
  static fromUtf8(bytes: Uint8Array, offsets: Int32Array | Uint32Array): Dictionary {
    return new Dictionary(offsets.length - 1, undefined, { bytes, offsets });
  }

  get decoded(): boolean {
    return this.#strings !== undefined;
  }

  /** One entry, without decoding the others. */
  get(code: number): string {
    if (this.#strings) return this.#strings[code];
    const { bytes, offsets } = this.utf8!;
    return asBuffer(bytes).toString("utf8", offsets[code], offsets[code + 1]);
  }

  strings(): readonly string[] {
    return (this.#strings ??= decodeAll(this.utf8!));
  }
}

const BLOCK = 4096;

// One call into the decoder costs more than a short string, so decode a block at a time while the text is ASCII.
function decodeAll({ bytes, offsets }: Utf8Entries): string[] {
  const buffer = asBuffer(bytes);
  const size = offsets.length - 1;
  const out: string[] = [];
  for (let first = 0; first < size; first += BLOCK) {
    const last = Math.min(size, first + BLOCK);
    const base = offsets[first];
    const length = offsets[last] - base;
    const text = length < 2 ** 24 ? buffer.toString("utf8", base, base + length) : "";
    for (let code = first; code < last; code++) {
      out.push(
        text.length === length
          ? text.slice(offsets[code] - base, offsets[code + 1] - base)
          : buffer.toString("utf8", offsets[code], offsets[code + 1]),
      );
    }
  }
  return out;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

// A Map holds at most 2^24 entries.
const MAP_CAPACITY = 2 ** 24 - 1;

/** Gives each distinct string the next free code. */
export class DictionaryBuilder {
  readonly #strings: string[] = [];
  readonly #full: Map<string, number>[] = [];
  #codes: Map<string, number> = new Map();

  codeOf(text: string): number {
    let code = this.#codes.get(text);
    for (let m = 0; code === undefined && m < this.#full.length; m++) code = this.#full[m].get(text);
    if (code !== undefined) return code;
    if (this.#codes.size === MAP_CAPACITY) {
      this.#full.push(this.#codes);
      this.#codes = new Map();
    }
    this.#codes.set(text, this.#strings.length);
    return this.#strings.push(text) - 1;
  }

  finish(): Dictionary {
    return Dictionary.of(this.#strings);
  }
}

keepShape(new DictionaryBuilder());

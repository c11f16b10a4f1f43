import type { StringTable } from "./string-table.js";

/** What a column has held so far. `Mixed` is a column that is being skipped, to be read again in another way. */
export const enum Kind {
  Empty,
  Int,
  Float,
  Date,
  Timestamp,
  /** Its bits travel in the arrays of floats, which are only copied. */
  BigInt,
  Text,
  Boolean,
  List,
  Group,
  Mixed,
  /** A group with so many keys that it is being skipped, to be read again as keys and values. */
  Crowded,
}

export function holdsFloats(kind: Kind): boolean {
  return kind >= Kind.Float && kind <= Kind.BigInt;
}

export function mergeKinds(a: Kind, b: Kind): Kind {
  const [low, high] = a < b ? [a, b] : [b, a];
  if (low === high || low === Kind.Empty || high === Kind.Crowded) return high;
  return high === low + 1 && (low === Kind.Int || low === Kind.Date) ? high : Kind.Mixed;
}

/** The strings that a thread has met since its last piece of the column. Their codes count on from `first`. */
export interface NewStrings {
  readonly first: number;
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

/** One column's part of one range of a file. It can be sent between threads. Rows past its `length` are null. */
export interface Piece {
  readonly kind: Kind;
  readonly length: number;
  /** Numbers, a list's lengths, or codes of strings. A quoted CSV cell has the complement of its code. */
  readonly values: Int32Array | Float64Array;
  /** The positions of the null rows. */
  readonly nulls: Int32Array;
  readonly quoted: boolean;
  /** The table itself, in the thread that collects. */
  readonly strings?: NewStrings | StringTable;
  readonly items?: Piece;
  readonly fields?: readonly PieceField[];
}

export interface PieceField {
  /** Distinct within its group, even where a JSON object has one name twice. */
  readonly key: string;
  readonly name: string;
  /** In how many rows its name stood. */
  readonly count: number;
  readonly piece: Piece;
}

type Packable = Int32Array | Float64Array | Uint8Array;

/** Memory that holds the pieces of one range, and is used again for a later one. */
export class Arena {
  #buffer: ArrayBufferLike = new ArrayBuffer(0);
  #used: number = 0;

  /** A worker's arena is shared: to hand a buffer over would make V8 check every typed array in the process. */
  constructor(readonly shared: boolean) {}

  clear(): this {
    this.#used = 0;
    return this;
  }

  copy<A extends Packable>(source: A, start: number, end: number, spare: number = 0): A {
    const bytes = Math.ceil(((end - start + spare) * source.BYTES_PER_ELEMENT) / 8) * 8;
    if (this.#used + bytes > this.#buffer.byteLength || this.#buffer.byteLength === 0) {
      this.#buffer = new (this.shared ? SharedArrayBuffer : ArrayBuffer)(
        Math.max(2 ** 21, 2 * (this.#used + bytes)),
      );
      this.#used = 0;
    }
    const Type = source.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => A;
    const copy = new Type(this.#buffer, this.#used, end - start + spare);
    copy.set(source.subarray(start, end));
    this.#used += bytes;
    return copy;
  }
}

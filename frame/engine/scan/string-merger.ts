import { allocate } from "../../storage/memory.js";
import type { NewStrings } from "./piece.js";
import { StringTable } from "./string-table.js";
import { viewOf } from "../text/byte-buffer.js";

interface Translation {
  codes: Int32Array;
  size: number;
}

/** Brings the codes that each thread gave to one column's strings into one table. */
export class StringMerger {
  readonly table: StringTable;
  readonly #translations: Translation[] = [];
  #ends: Int32Array = new Int32Array(0);

  /** It takes over the collecting thread's own table, whose codes then need no translation. */
  constructor(first: NewStrings | StringTable, fileSize: number) {
    this.table = first instanceof StringTable ? first : new StringTable(fileSize);
  }

  /** Writes a piece's codes to `target` from `at` on. A quoted cell keeps its mark. */
  copy(
    source: Int32Array,
    strings: NewStrings | StringTable,
    thread: number,
    target: Int32Array,
    at: number,
  ): void {
    if (strings === this.table) return target.set(source, at);
    const known = (this.#translations[thread] ??= { codes: new Int32Array(16), size: 0 });
    if (strings instanceof StringTable) {
      const offsets = strings.offsets.subarray(known.size, strings.size + 1);
      this.#learn(known, { first: known.size, bytes: strings.bytes.subarray(offsets[0]), offsets });
    } else this.#learn(known, strings);
    translate(source, known.codes, target.subarray(at));
  }

  #learn(known: Translation, { first, bytes, offsets }: NewStrings): void {
    known.size = first + offsets.length - 1;
    if (known.size > known.codes.length) {
      const codes = allocate(Int32Array, known.size * 4);
      codes.set(known.codes.subarray(0, first));
      known.codes = codes;
    }
    const count = offsets.length - 1;
    const starts = known.codes.subarray(first, known.size);
    if (count > this.#ends.length) this.#ends = allocate(Int32Array, 2 * count);
    const ends = this.#ends;
    for (let i = 0; i < count; i++) {
      starts[i] = offsets[i] - offsets[0];
      ends[i] = offsets[i + 1] - offsets[0];
    }
    this.table.encode(viewOf(bytes), starts, ends, count);
  }
}

function translate(source: Int32Array, codes: Int32Array, target: Int32Array): void {
  for (let i = 0; i < source.length; i++) {
    const mark = source[i] >> 31;
    target[i] = codes[source[i] ^ mark] ^ mark;
  }
}

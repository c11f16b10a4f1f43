import { isUtf8 } from "node:buffer";
import type { OddRows } from "../csv/odd-rows.js";
import type { CsvPlan } from "../csv/row-scanner.js";
import type { JsonPlan } from "../json/record-scanner.js";
import { readAt, type Store } from "../sources/store.js";
import type { Arena, Piece } from "./piece.js";
import { SLACK } from "./string-table.js";

/** All that a thread needs to know to scan any range of a file. */
export type Plan = CsvPlan | JsonPlan;

/** What is wrong with the text, and at which byte of the range. */
export interface Fault {
  readonly at: number;
  readonly problem: string;
  readonly hint?: string;
}

/** The whole records of one range. */
export interface Batch {
  readonly rows: number;
  /** The bytes that they took. The rest is the start of a record that goes on in the next range. */
  readonly consumed: number;
  readonly pieces: readonly Piece[];
  readonly fault?: Fault;
  readonly oddRows?: OddRows;
}

export interface Scanner {
  /** `bytes` has `SLACK` more than `length`, and may be changed. `last` says that no range follows. */
  scan(bytes: Buffer, length: number, last: boolean, arena: Arena): Batch;
}

export interface Range {
  readonly start: number;
  readonly end: number;
  readonly last: boolean;
}

export const NOT_UTF8: string = "is not UTF-8";

/** Loads ranges into one buffer, and scans them. */
export class RangeReader {
  #bytes: Buffer = Buffer.alloc(0);

  scan(scanner: Scanner, store: Store, { start, end, last }: Range, arena: Arena): Batch {
    const length = end - start;
    if (length + SLACK > this.#bytes.length)
      this.#bytes = Buffer.allocUnsafeSlow(Math.ceil(length * 1.25) + SLACK);
    const text = this.#bytes.subarray(0, length);
    const problem =
      readAt(store, text, start) < length
        ? "is gone: the file shrank while it was read"
        : isUtf8(text)
          ? undefined
          : NOT_UTF8;
    if (problem) return { rows: 0, consumed: 0, pieces: [], fault: { at: 0, problem } };
    return scanner.scan(this.#bytes, length, last, arena.clear());
  }
}

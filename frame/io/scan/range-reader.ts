import { isUtf8 } from "node:buffer";
import type { CsvPlan } from "../../engine/csv/row-scanner.js";
import type { JsonPlan } from "../../engine/json/record-scanner.js";
import { readAt, type Store } from "../sources/store.js";
import type { Arena } from "../../engine/scan/piece.js";
import type { Batch, Scanner } from "../../engine/scan/scanner.js";
import { SLACK } from "../../engine/scan/string-table.js";

/** All that a thread needs to know to scan any range of a file. */
export type ScanPlan = CsvPlan | JsonPlan;

export interface ByteRange {
  readonly start: number;
  readonly end: number;
  readonly last: boolean;
}

export const NOT_UTF8: string = "is not UTF-8";

/** Loads ranges into one buffer, and scans them. */
export class RangeReader {
  #bytes: Buffer = Buffer.alloc(0);

  scan(scanner: Scanner, store: Store, { start, end, last }: ByteRange, arena: Arena): Batch {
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

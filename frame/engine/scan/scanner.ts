import type { OddRows } from "../csv/odd-rows.js";
import type { Arena, Piece } from "./piece.js";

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

import type { CompressionCodec } from "hyparquet";
import type { Validity } from "../../storage/validity.js";
import type { Entries } from "../stored/byte-table.js";
import type { LeafPlan } from "./plan.js";

/** One leaf's part of one row group. */
export interface Chunk {
  readonly start: number;
  readonly size: number;
  readonly unpackedSize: number;
  /** The number of entries, which is more than `rows` where there are lists. */
  readonly count: number;
  readonly rows: number;
  readonly codec: CompressionCodec;
}

/** All that is needed to decode one leaf. It is plain data, so another thread can take it. */
export interface LeafJob {
  readonly leaf: LeafPlan;
  readonly chunks: readonly Chunk[];
  /** Whether a list or a struct above it needs its levels. */
  readonly nested: boolean;
  /** Whether to try 32 bits for its 64-bit integers. */
  readonly narrow: boolean;
}

export interface LeafValues {
  readonly words: Int32Array;
  readonly width: number;
  readonly validity: Validity;
  /** For byte arrays, whose words are codes. */
  readonly entries: Entries;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
}

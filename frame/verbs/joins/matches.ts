import type { Data } from "../../storage/data.js";
import { gatherInt32 } from "../../storage/gather.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { type Codes, intCodes } from "../../engine/keys/codes.js";
import { compactKey, type KeyPair, rowsWithValueOf, sharedCodes } from "../../engine/keys/shared-codes.js";

/** A side is worth narrowing if it has this many times the rows of the other. */
const LOPSIDED = 3;

/** The rows of one side that may have a match, in order. Absent where that is all of them. */
type Candidates = Int32Array | undefined;

/** For each left row, the right rows with the same key. */
export class Matches {
  /** For each left candidate, the position of its first match among the right candidates, or -1. */
  readonly heads: Int32Array;
  readonly #right: Codes;
  /** For each code, the position of the first right candidate that has it, or -1. */
  readonly #table: Int32Array;

  constructor(
    [left, right]: KeyPair,
    readonly leftCount: number,
    readonly leftRows: Candidates,
    readonly rightRows: Candidates,
  ) {
    this.#right = intCodes(right)!;
    const { values, validity, base, count } = this.#right;
    this.#table = firstPositions(values, validity, base, count);
    this.heads = withoutNulls(probe(left.values, base, this.#table), left.validity);
  }

  /** For each left row, its first right row, or -1. */
  get first(): Int32Array {
    const { heads, leftRows, rightRows } = this;
    return rowsAt(leftRows ? spread(heads, leftRows, this.leftCount) : heads, rightRows);
  }

  /** For each right candidate, the position of the next with its key, or -1. Nothing if no key stands twice. */
  chains(): Int32Array | undefined {
    const { values, validity, base, count } = this.#right;
    return hasRepeats(values, validity, base, this.#table)
      ? nextPositions(values, validity, base, count)
      : undefined;
  }
}

/** Finds the right rows for each left row. A key with a null in it matches nothing, unless `matchNulls`. */
export function matchKeys(left: readonly Data[], right: readonly Data[], matchNulls: boolean): Matches {
  let keys = left.map((key, k) => sharedCodes(key, right[k], matchNulls));
  const rows: Candidates[] = [undefined, undefined];
  const long = left[0].length > right[0].length ? 0 : 1;
  // Each key in turn drops the rows of the longer side that it rules out, so that the tables below stay small.
  for (let k = 0; k < keys.length && keys[k][long].length > LOPSIDED * keys[k][1 - long].length; k++) {
    const kept = rowsWithValueOf(keys[k][long], keys[k][1 - long]);
    if (!kept) continue;
    rows[long] = rows[long] ? gatherInt32(rows[long], kept) : kept;
    keys = keys.map(([l, r]): KeyPair => (long === 0 ? [take(l, kept), r] : [l, take(r, kept)]));
  }
  return new Matches(compactKey(keys), left[0].length, rows[0], rows[1]);
}

/** The candidates at these positions, and -1 for -1. */
export function rowsAt(positions: Int32Array, candidates: Candidates): Int32Array {
  if (!candidates) return positions;
  const rows = allocate(Int32Array, positions.length);
  for (let i = 0; i < rows.length; i++) rows[i] = positions[i] < 0 ? -1 : candidates[positions[i]];
  return rows;
}

/** `values` at the positions `rows` of a longer array, which holds -1 elsewhere. */
export function spread(values: Int32Array, rows: Int32Array, length: number): Int32Array {
  const all = allocate(Int32Array, length).fill(-1);
  for (let k = 0; k < rows.length; k++) all[rows[k]] = values[k];
  return all;
}

function firstPositions(values: Int32Array, validity: Validity, base: number, count: number): Int32Array {
  const table = allocate(Int32Array, count).fill(-1);
  // Writing alone does not wait for the cache.
  for (let row = values.length - 1; row >= 0; row--)
    if (isValid(validity, row)) table[values[row] - base] = row;
  return table;
}

function hasRepeats(values: Int32Array, validity: Validity, base: number, table: Int32Array): boolean {
  for (let row = 0; row < values.length; row++)
    if (table[values[row] - base] !== row && isValid(validity, row)) return true;
  return false;
}

function nextPositions(values: Int32Array, validity: Validity, base: number, count: number): Int32Array {
  const latest = allocate(Int32Array, count).fill(-1);
  const next = allocate(Int32Array, values.length).fill(-1);
  for (let row = values.length - 1; row >= 0; row--) {
    if (!isValid(validity, row)) continue;
    next[row] = latest[values[row] - base];
    latest[values[row] - base] = row;
  }
  return next;
}

function probe(values: Int32Array, base: number, table: Int32Array): Int32Array {
  const heads = allocate(Int32Array, values.length);
  for (let i = 0; i < values.length; i++) {
    const code = values[i] - base;
    heads[i] = code >= 0 && code < table.length ? table[code] : -1;
  }
  return heads;
}

function withoutNulls(heads: Int32Array, validity: Validity): Int32Array {
  if (validity !== null)
    for (let i = 0; i < heads.length; i++) heads[i] |= ((validity[i >> 3] >> (i & 7)) & 1) - 1;
  return heads;
}

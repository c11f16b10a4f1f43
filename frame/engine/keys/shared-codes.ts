// Turns the keys of a join's two sides into integers that are equal where the keys are.
import { type Data, intData, type IntData } from "../../storage/data.js";
import { gatherInt32 } from "../../storage/gather.js";
import { allocate } from "../../storage/memory.js";
import { validInAll } from "../../storage/validity.js";
import { concatData } from "../values/concat.js";
import { dayCodes, fitsTable, intCodes } from "./codes.js";
import { distinctIds } from "./distinct-ids.js";
import { matchedIds, type Words } from "./hashed-ids.js";
import { translateCodes } from "./translate.js";

/** One key on the left and on the right. A null matches nothing. */
export type KeyPair = readonly [IntData, IntData];

/** A key of any type as integers. With `matchNulls`, null gets an integer too. */
export function sharedCodes(left: Data, right: Data, matchNulls: boolean): KeyPair {
  const nullsMatch = matchNulls && left.nullCount > 0 && right.nullCount > 0;
  const pair = (l: Int32Array, r: Int32Array): KeyPair =>
    nullsMatch ? [intData(l), intData(r)] : [intData(l, left.validity), intData(r, right.validity)];
  const length = left.length + right.length;
  if (!nullsMatch && left.type === "int" && right.type === "int") return [left, right];
  if (!nullsMatch && left.type === "string" && right.type === "string") {
    const [l, r] = [left.dictionary, right.dictionary];
    if (l === r) return pair(left.values, right.values);
    if (l.size > 0 && r.size > 0 && fitsTable(l.size + r.size, length)) {
      return left.length < right.length
        ? pair(gatherInt32(translateCodes(l, r), left.values), right.values)
        : pair(left.values, gatherInt32(translateCodes(r, l), right.values));
    }
  }
  const [l, r] = [left, right].map((side) =>
    side.type === "date" && !nullsMatch ? dayCodes(side) : undefined,
  );
  if (l && r) return pair(l.values, r.values);
  const { ids } = distinctIds([concatData([left, right])], length);
  return pair(ids.subarray(0, left.length), ids.subarray(left.length));
}

/** Several keys as one, whose values on the right lie close enough together to index a table. */
export function compactKey(keys: readonly KeyPair[]): KeyPair {
  const [[left, right], ...rest] = keys;
  const length = left.length + right.length;
  if (rest.length === 0 && fitsTable(intCodes(right)?.count ?? Infinity, length)) return keys[0];
  let ids: Words = [left.values, right.values];
  for (const [l, r] of rest.length > 0 ? rest : keys) {
    const [ofLeft, ofRight]: Words[] = [
      [ids[0], l.values],
      [ids[1], r.values],
    ];
    // The hash table holds the shorter side. The other side gets -1 for a key that is not there.
    if (left.length >= right.length) {
      const [known, found] = matchedIds(ofRight, ofLeft);
      ids = [found, known];
    } else ids = matchedIds(ofLeft, ofRight);
  }
  const [l, r] = [0, 1].map((side) => intData(ids[side], validInAll(keys.map((key) => key[side]))));
  return [l, r];
}

const PROBES = 257;

/**
 * The rows of `long` whose value occurs in `short`, or a few more. It gives nothing where that would not halve them.
 * A bit for each value stays in the CPU cache, where a join's table of rows would not.
 */
export function rowsWithValueOf(long: IntData, short: IntData): Int32Array | undefined {
  const codes = intCodes(short);
  if (!codes || !fitsTable(codes.count / 32, long.length)) return undefined;
  const { base, count } = codes;
  const bits = allocate(Int32Array, (count >> 5) + 1);
  markValues(bits, short.values, base);
  const { values } = long;
  const sample = Int32Array.from(
    { length: PROBES },
    (_, k) => values[Math.floor((k * values.length) / PROBES)],
  );
  if (2 * listMarked(bits, base, count, sample, new Int32Array(PROBES)) > PROBES) return undefined;
  const rows = allocate(Int32Array, values.length);
  return rows.subarray(0, listMarked(bits, base, count, values, rows));
}

function markValues(bits: Int32Array, values: Int32Array, base: number): void {
  for (let i = 0; i < values.length; i++) bits[(values[i] - base) >> 5] |= 1 << (values[i] - base);
}

function listMarked(
  bits: Int32Array,
  base: number,
  count: number,
  values: Int32Array,
  rows: Int32Array,
): number {
  let found = 0;
  for (let i = 0; i < values.length; i++) {
    const offset = (values[i] - base) | 0;
    // The bit at `count` is never set, and stands for every value outside the range.
    const inRange = 0 - Number(offset >>> 0 < count >>> 0);
    const code = (offset & inRange) | (count & ~inRange);
    rows[found] = i;
    found = (found + ((bits[code >> 5] >>> code) & 1)) | 0;
  }
  return found;
}

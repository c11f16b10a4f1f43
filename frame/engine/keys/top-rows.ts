// Finds the first or last few rows of a sort, in a pass or two over its first key.
import type { Data, FlatData } from "../../storage/data.js";
import { gatherInt32 } from "../../storage/gather.js";
import { allocate } from "../../storage/memory.js";
import { rowRange, take } from "../../storage/take.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { fitsTable } from "./codes.js";
import { dictionaryRanks } from "./ranks.js";
import { plainKeys, type SortKey, sortRows } from "./sort-rows.js";

type End = "first" | "last";

const BLOCK = 1024;
/** A prime. */
const STRIDE = 7919;

/** Whether a key holds only numbers, times, booleans and text. */
export function canSelectBy({ data }: SortKey): boolean {
  if (data.type === "group")
    return data.columns.length > 0 && data.columns.every((column) => canSelectBy({ data: column }));
  return "values" in data && data.type !== "object";
}

/** The first or last `count` rows of what `sortRows` gives. `count` is at least 1, and at most the keys' length. */
export function topRows(keys: readonly SortKey[], count: number, end: End): Int32Array {
  const rows = candidates(keys.flatMap(plainKeys), keys[0].data.length, count, end);
  const sorted = gatherInt32(rows, sortRows(keysAt(keys, rows), rows.length));
  return end === "first" ? sorted.subarray(0, count) : sorted.subarray(-count);
}

function keysAt(keys: readonly SortKey[], rows: Int32Array): SortKey[] {
  return keys.map(({ data, descending }) => ({ data: take(data, rows), descending }));
}

/** Some rows, in their original order, among which are the `count` wanted. */
function candidates([key, ...rest]: readonly SortKey[], length: number, count: number, end: End): Int32Array {
  if (!key) return end === "first" ? rowRange(0, count) : rowRange(length - count, length);
  // Ranking a dictionary that is much longer than the column costs more than sorting the column.
  if (key.data.type === "string" && !fitsTable(key.data.dictionary.size, length)) return rowRange(0, length);
  const direction = end === "first" ? 1 : -1;
  const sign = key.descending ? -direction : direction;
  const scores: Scores = [numbersOf(key.data), key.data.validity, sign, direction * Infinity];
  const limit = nthLeast(scores, count);
  const [better, tied] = rowsUpTo(scores, limit);
  const open = count - better.length;
  // Rows that tie at an infinite score may still differ, as a NaN and a null do.
  const chosen =
    tied.length > 4 * open && Number.isFinite(limit)
      ? gatherInt32(tied, candidates(keysAt(rest, tied), tied.length, open, end))
      : tied;
  const rows = allocate(Int32Array, better.length + chosen.length);
  rows.set(better);
  rows.set(chosen, better.length);
  return rows.sort();
}

/** A number for each row, which is lower for the rows that are nearer to the wanted end. */
type Scores = readonly [values: Numbers, validity: Validity, sign: number, ofNull: number];
type Numbers = Float64Array | Int32Array;

function numbersOf(data: Data): Numbers {
  // Codes of an empty dictionary stand under nulls only.
  if (data.type === "string" && data.dictionary.size > 0)
    return gatherInt32(dictionaryRanks(data.dictionary), data.values);
  const { values } = data as FlatData;
  return values instanceof Uint8Array ? new Int32Array(values) : (values as Numbers);
}

function scoreAt(values: Numbers, validity: Validity, sign: number, ofNull: number, row: number): number {
  const value = values[row];
  return isValid(validity, row) ? (value === value ? value : Infinity) * sign : ofNull;
}

/** The `count`th least score. Scores under the best limit so far collect in a buffer, which is halved when full. */
function nthLeast([values, validity, sign, ofNull]: Scores, count: number): number {
  const kept = allocate(Float64Array, count + Math.max(count, 256));
  const { length } = values;
  // A stride that shares no factor with the length visits blocks out of order, so sorted input is no worst case.
  const blocks = Math.ceil(length / BLOCK);
  const stride = blocks % STRIDE === 0 ? 1 : STRIDE;
  let [size, limit] = [0, Infinity];
  for (let k = 0; k < blocks; k++) {
    const start = ((k * stride) % blocks) * BLOCK;
    for (let row = start, end = Math.min(length, start + BLOCK); row < end; row++) {
      const score = scoreAt(values, validity, sign, ofNull, row);
      if (score >= limit) continue;
      kept[size++] = score;
      if (size < kept.length) continue;
      limit = kept.sort()[count - 1];
      size = count;
    }
  }
  return size < count ? Infinity : kept.subarray(0, size).sort()[count - 1];
}

/** The rows whose score is under the limit, and those whose score equals it. */
function rowsUpTo([values, validity, sign, ofNull]: Scores, limit: number): [number[], Int32Array] {
  const better: number[] = [];
  const tied = allocate(Int32Array, values.length);
  let ties = 0;
  for (let row = 0; row < tied.length; row++) {
    const score = scoreAt(values, validity, sign, ofNull, row);
    if (score < limit) better.push(row);
    else if (score === limit) tied[ties++] = row;
  }
  return [better, tied.subarray(0, ties)];
}

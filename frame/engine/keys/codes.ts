import type { Data, FrameData, IntData, ListData, TimeData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { dayRange } from "./day-range.js";
import { distinctIds } from "./distinct-ids.js";
import { hashedIds } from "./hashed-ids.js";
import { objectIds } from "./object-ids.js";

/**
 * A column's cells as small integers, equal where the cells are equal. Row `i` has the code `values[i] - base`, which
 * is below `count`. A null row has the code `count`.
 */
export interface Codes {
  readonly values: Int32Array;
  readonly base: number;
  readonly count: number;
  readonly validity: Validity;
}

/** Whether a lookup table with `count` slots is small enough, relative to `length` rows, to use instead of hashing. */
export function fitsTable(count: number, length: number): boolean {
  return count <= 4 * length + 256;
}

/** Codes for any column. Strings reuse their dictionary codes, integers in a narrow range their values, and dates their days. */
export function codesOf(data: Data): Codes {
  const { validity, length } = data;
  const fromIds = ({ ids, count }: { ids: Int32Array; count: number }): Codes => ({
    values: ids,
    base: 0,
    count,
    validity,
  });
  switch (data.type) {
    case "string":
      return { values: data.values, base: 0, count: data.dictionary.size, validity };
    case "boolean":
      return { values: new Int32Array(data.values), base: 0, count: 2, validity };
    case "int":
      return intCodes(data) ?? fromIds(hashedIds(data.values, data.values, 1, length));
    case "bigint":
      return fromIds(wordIds(data.values));
    case "object":
      return fromIds(objectIds(data.values));
    case "group":
      return fromIds(distinctIds(data.columns, length));
    case "list":
    case "frame":
      return fromIds(cellIds(data));
    case "date":
    case "timestamp":
      return dayCodes(data) ?? fromIds(wordIds(canonical(data.values)));
    case "float":
      return fromIds(wordIds(canonical(data.values)));
  }
}

/** Uses days as codes, which keeps their order. Undefined unless every value is a midnight. */
export function dayCodes(data: TimeData): Codes | undefined {
  const range = dayRange(data);
  if (!range) return undefined;
  const { values, validity } = data;
  const [first, last] = range;
  return { values: daysOf(values, validity, first), base: first, count: last - first + 1, validity };
}

function daysOf(times: Float64Array, validity: Validity, ofNull: number): Int32Array {
  const days = allocate(Int32Array, times.length);
  for (let i = 0; i < times.length; i++) days[i] = isValid(validity, i) ? times[i] / MS_PER_DAY : ofNull;
  return days;
}

/** A key column is usually joined, grouped or sorted more than once. */
const knownIntCodes = new WeakMap<IntData, Codes | undefined>();

/** Uses the integers themselves as codes, which keeps their order. Undefined if their range is too wide. */
export function intCodes(data: IntData): Codes | undefined {
  if (data.length < 1024) return scanInts(data);
  if (!knownIntCodes.has(data)) knownIntCodes.set(data, scanInts(data));
  return knownIntCodes.get(data);
}

function scanInts({ values, validity }: IntData): Codes | undefined {
  const [least, most] = extremesOf(values);
  const count = most - least + 1;
  return count < 2 ** 30 ? { values, base: least, count, validity } : undefined;
}

// Long loops take arrays, not columns: V8 discards the code that read an object once no object of its shape is left.
function extremesOf(values: Int32Array): [number, number] {
  // The values under nulls are included: that is quicker than skipping them, and can only widen the range.
  let least = values[0] | 0;
  let most = least;
  for (let i = 0; i < values.length; i++) {
    while (i + 4 < values.length && fourWithin(values, i, least, most)) i += 4;
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

/**
 * Whether four values lie in the range. An unsigned subtraction wraps values below `least`, so one comparison tests
 * both bounds.
 */
function fourWithin(values: Int32Array, i: number, least: number, most: number): boolean {
  const span = (most - least) >>> 0;
  return (
    (values[i] - least) >>> 0 <= span &&
    (values[i + 1] - least) >>> 0 <= span &&
    (values[i + 2] - least) >>> 0 <= span &&
    (values[i + 3] - least) >>> 0 <= span
  );
}

/** The values with one bit pattern for 0 and -0, and one for every NaN. */
function canonical(values: Float64Array): Float64Array {
  const out = allocate(Float64Array, values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === value) out[i] = value + 0;
    else out[i] = NaN;
  }
  return out;
}

function wordIds(values: Float64Array | BigInt64Array): ReturnType<typeof hashedIds> {
  const words = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
  return hashedIds(words, words.subarray(1), 2, values.length);
}

function cellIds({ items, offsets, length, validity }: ListData | FrameData): ReturnType<typeof objectIds> {
  const { ids } = distinctIds([items], items.length);
  return objectIds(
    Array.from({ length }, (_, i) =>
      isValid(validity, i) ? ids.subarray(offsets[i], offsets[i + 1]).join() : null,
    ),
  );
}

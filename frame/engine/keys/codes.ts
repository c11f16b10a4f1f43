import type { Data, FrameData, IntData, ListData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid, type Validity } from "../../storage/validity.js";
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

/** Codes for any column. Strings reuse their dictionary codes, and integers in a narrow range their values. */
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
    case "float":
    case "date":
    case "timestamp":
      // Normalised first, since -0 must equal 0, and NaN has many bit patterns.
      return fromIds(wordIds(canonical(data.values)));
  }
}

/** Uses the integers themselves as codes, which keeps their order. Undefined if their range is too wide. */
export function intCodes({ values, validity }: IntData): Codes | undefined {
  // The values under nulls are included: that is quicker than skipping them, and can only widen the range.
  let least = values[0] | 0;
  let most = least;
  for (let i = 0; i < values.length; i++) {
    while (i + 4 < values.length && fourWithin(values, i, least, most)) i += 4;
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  const count = most - least + 1;
  return count < 2 ** 30 ? { values, base: least, count, validity } : undefined;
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

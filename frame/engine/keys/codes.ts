import type { Data, FrameData, IntData, ListData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { distinctIds } from "./distinct-ids.js";
import { hashedIds } from "./hashed-ids.js";
import { objectIds } from "./object-ids.js";

/** Row `i` has the code `values[i] - base`, from 0 up to `count`; a null row has `count`. Equal cells, equal codes. */
export interface Codes {
  readonly values: Int32Array;
  readonly base: number;
  readonly count: number;
  readonly validity: Validity;
}

/** Whether a table with a slot for each of `count` codes is a fair price for `length` rows. */
export function fitsTable(count: number, length: number): boolean {
  return count <= 4 * length + 256;
}

/** Codes for any column. Strings and integers of a narrow range are their own, at no cost. */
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
    default:
      // Adding 0 turns -0 into 0, and NaN has many bit patterns.
      return fromIds(wordIds(canonical(data.values)));
  }
}

/** The integers as their own codes, in order of size, unless their range is too wide to count. */
export function intCodes({ values, validity }: IntData): Codes | undefined {
  // Null rows count too: that is quicker than testing for them, and only ever widens the range.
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

/** As an unsigned difference, a value below the range lies above it, so one comparison tells both. */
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

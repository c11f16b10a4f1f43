import type { Statistics } from "hyparquet";
import type { ByteBuffer } from "../../engine/text/byte-buffer.js";
import type { FlatData, ObjectData, StringData } from "../../storage/data.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate } from "../../storage/memory.js";
import { rowRange } from "../../storage/take.js";
import { packBits } from "../arrow/to-table.js";
import { wordsOf } from "../stored/integers.js";
import type { Place } from "../stored/place.js";
import { encodeEntries, usedCodes } from "../stored/texts.js";
import { writeMicroseconds } from "../stored/times.js";
import { MAX_RUN_BITS, writeRuns } from "./write-runs.js";

/** Where one chunk is encoded. The buffers are used again for the next. */
export interface Pages {
  /** The page of values, which starts with its levels. */
  readonly values: ByteBuffer;
  readonly dictionary: ByteBuffer;
  /** Has a zero for each entry of a string column's dictionary. */
  seen: Int32Array;
  /** Room for a number for each value. */
  scratch: Int32Array;
}

export interface Encoded {
  /** The size of the dictionary, if the values are indices into one. */
  readonly entries?: number;
  /** They let a query skip the row group. */
  readonly bounds?: Statistics;
}

/** Integers get a dictionary if there are this many rows for each number in their range. */
const ROWS_PER_ENTRY = 4;

/** Appends the values of one page, which hold no nulls. */
export function encodeValues(place: Place, data: FlatData | ObjectData, pages: Pages): Encoded {
  const out = pages.values;
  switch (data.type) {
    case "string":
      return strings(place, data, pages);
    case "boolean":
      out.append(packBits(data.values));
      return {};
    case "object":
      for (const bytes of data.values as Uint8Array[]) {
        out.append(Int32Array.of(bytes.length));
        out.append(bytes);
      }
      return {};
    case "date":
      return integers(daysOf(data.values, scratchFor(data, pages)), pages);
    case "int":
      return integers(data.values, pages);
    case "timestamp": {
      const counts = allocate(BigInt64Array, data.length);
      writeMicroseconds(data.values, wordsOf(counts));
      return longs(counts, out);
    }
    case "bigint":
      return longs(data.values, out);
    case "float":
      return floats(data.values, out);
  }
}

function scratchFor({ length }: { length: number }, pages: Pages): Int32Array {
  if (length > pages.scratch.length) pages.scratch = allocate(Int32Array, length);
  return pages.scratch.subarray(0, length);
}

function daysOf(ms: Float64Array, days: Int32Array): Int32Array {
  for (let i = 0; i < ms.length; i++) days[i] = ms[i] / MS_PER_DAY;
  return days;
}

// Each kind of array has its own loop for its bounds, which keeps the loop monomorphic.

function integers(values: Int32Array, pages: Pages): Encoded {
  if (values.length === 0) return {};
  let min = values[0];
  let max = min;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  const [bounds, entries] = [{ min_value: min, max_value: max }, max - min + 1];
  if (entries * ROWS_PER_ENTRY > values.length || entries > 2 ** MAX_RUN_BITS) {
    pages.values.append(values);
    return { bounds };
  }
  // The dictionary is the whole range, so an index takes only a subtraction.
  pages.dictionary.append(rowRange(min, max + 1));
  writeIndices(pages.values, minus(values, min, scratchFor(values, pages)), entries);
  return { bounds, entries };
}

function minus(values: Int32Array, least: number, rest: Int32Array): Int32Array {
  for (let i = 0; i < values.length; i++) rest[i] = values[i] - least;
  return rest;
}

function floats(values: Float64Array, out: ByteBuffer): Encoded {
  out.append(values);
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    // Readers differ on whether bounds cover NaN, so a chunk that has one states none.
    if (value !== value) return {};
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min > max ? {} : { bounds: { min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max } };
}

function longs(values: BigInt64Array, out: ByteBuffer): Encoded {
  out.append(values);
  let least = 0;
  let most = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[least]) least = i;
    if (values[i] > values[most]) most = i;
  }
  return { bounds: { min_value: values[least], max_value: values[most] } };
}

function strings(place: Place, data: StringData, pages: Pages): Encoded {
  if (data.dictionary.size > pages.seen.length) pages.seen = allocate(Int32Array, data.dictionary.size);
  const indices = scratchFor(data, pages);
  const used = usedCodes(data, indices, pages.seen);
  // Without a repeat, the dictionary is the values themselves.
  const out = used.length === data.length ? pages.values : pages.dictionary;
  const { offsets } = encodeEntries(place, data.dictionary, used, 4, out);
  const { view } = out;
  for (let k = 0; k < used.length; k++) view.setInt32(offsets[k], offsets[k + 1] - offsets[k] - 4, true);
  if (out === pages.values) return {};
  if (used.length > 2 ** MAX_RUN_BITS)
    throw place.error("has too many distinct texts in one row group", "Lower the option rowGroupSize.");
  writeIndices(pages.values, indices, used.length);
  return { entries: used.length };
}

function writeIndices(out: ByteBuffer, indices: Int32Array, entries: number): void {
  const width = Math.max(1, 32 - Math.clz32(entries - 1));
  out.byte(width);
  writeRuns(out, indices, width);
}

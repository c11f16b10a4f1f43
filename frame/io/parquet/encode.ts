import type { Statistics } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { writePlain } from "hyparquet-writer/src/plain.js";
import type { FlatData, ObjectData, StringData } from "../../storage/data.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate } from "../../storage/memory.js";
import { packBits } from "../arrow/to-table.js";
import { viewOf } from "../stored/byte-table.js";
import { wordsOf } from "../stored/integers.js";
import type { Place } from "../stored/place.js";
import { encodeEntries, usedCodes } from "../stored/texts.js";
import { writeMicroseconds } from "../stored/times.js";

export interface Encoded {
  readonly bytes: Uint8Array;
  /** If there is one, `bytes` are indices into it. */
  readonly dictionary?: { readonly bytes: Uint8Array; readonly count: number };
  /** They let a query skip the row group. */
  readonly bounds?: Statistics;
}

type Numbers = Int32Array | Float64Array | BigInt64Array;

/** The library packs indices of at most this many bits. */
const MAX_INDEX_BITS = 25;

/** The values of one page, which hold no nulls. `seen` has a zero for each entry of a string column's dictionary. */
export function encodeValues(place: Place, data: FlatData | ObjectData, seen: Int32Array): Encoded {
  switch (data.type) {
    case "string":
      return strings(place, data, seen);
    case "boolean":
      return { bytes: packBits(data.values) };
    case "object": {
      const writer = new ByteWriter();
      writePlain(writer, [...data.values], "BYTE_ARRAY", undefined);
      return { bytes: writer.getBytes() };
    }
    case "date":
      return numbers(new Int32Array(data.values.map((ms) => ms / MS_PER_DAY)));
    case "timestamp": {
      const counts = allocate(BigInt64Array, data.length);
      writeMicroseconds(data.values, wordsOf(counts));
      return numbers(counts);
    }
    case "int":
    case "float":
    case "bigint":
      return numbers(data.values);
  }
}

function numbers(values: Numbers): Encoded {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  let [min, max] = [values[0], values[0]];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    // Readers differ on whether bounds cover NaN, so a chunk that has one states none.
    if (value !== value) return { bytes };
    if (value < min) min = value;
    else if (value > max) max = value;
  }
  return { bytes, bounds: { min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max } };
}

function strings(place: Place, data: StringData, seen: Int32Array): Encoded {
  const indices = allocate(Int32Array, data.length);
  const used = usedCodes(data, indices, seen);
  const { bytes, offsets } = encodeEntries(place, data.dictionary, used, 4);
  const view = viewOf(bytes);
  for (let k = 0; k < used.length; k++) view.setUint32(offsets[k], offsets[k + 1] - offsets[k] - 4, true);
  // Without a repeat, the dictionary is the values themselves.
  if (used.length === data.length) return { bytes };
  const width = Math.max(1, 32 - Math.clz32(used.length - 1));
  if (width > MAX_INDEX_BITS)
    throw place.error("has too many distinct texts in one row group", "Lower the option rowGroupSize.");
  const writer = new ByteWriter(4 * data.length);
  writer.appendUint8(width);
  writeRleBitPackedHybrid(writer, indices, width);
  return { bytes: writer.getBytes(), dictionary: { bytes, count: used.length } };
}

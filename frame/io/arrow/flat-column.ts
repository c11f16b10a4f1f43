import type * as arrow from "apache-arrow";
import { booleanData, type Data } from "../../storage/data.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate } from "../../storage/memory.js";
import type { Validity } from "../../storage/validity.js";
import { fromDecimals } from "../stored/decimals.js";
import { EXTENSION_KEY } from "../stored/extensions.js";
import { fromFloats, fromHalves } from "../stored/floats.js";
import { fromInt64, fromSmallIntegers, int64At } from "../stored/integers.js";
import type { Place } from "../stored/place.js";
import { fromBinary, fromUtf8, fromUuids } from "../stored/texts.js";
import {
  fromDays,
  fromDurations,
  fromIntervals,
  fromMilliseconds,
  fromTimesOfDay,
  fromLocalTimestamps,
  fromTimestamps,
  type Unit,
} from "../stored/times.js";
import {
  type Chunks,
  codesOfChunks,
  fixedBytes,
  fixedValues,
  lengthOfChunks,
  requireSound,
} from "./chunks.js";
import { TypeId } from "./type-ids.js";

/** A column of a type that has no children. */
export function flatArrowColumn(place: Place, field: arrow.Field, chunks: Chunks, validity: Validity): Data {
  const type = field.type as arrow.DataType;
  const words = (width: number): Int32Array => fixedValues(place, chunks, Int32Array, width);
  const { unit: code, bitWidth } = type as arrow.Time;
  const unit = (code * 3) as Unit;
  switch (type.typeId as number) {
    case TypeId.Bool:
      return booleanData(unpackBits(place, chunks), validity);
    case TypeId.Int:
      return integerColumn(place, type as arrow.Int, chunks, validity);
    case TypeId.Float: {
      const precision: number = (type as arrow.Float).precision;
      if (precision === 0) return fromHalves(fixedValues(place, chunks, Uint16Array), validity);
      if (precision === 1) return fromFloats(fixedValues(place, chunks, Float32Array), validity);
      return fromFloats(fixedValues(place, chunks, Float64Array), validity);
    }
    case TypeId.Decimal:
      return fromDecimals(
        place,
        words(bitWidth / 32),
        bitWidth / 32,
        (type as arrow.Decimal).scale,
        validity,
      );
    case TypeId.Date:
      return unit === 0 ? fromDays(place, words(1), validity) : longDates(place, words(2), validity);
    case TypeId.Time:
      return fromTimesOfDay(words(bitWidth / 32), bitWidth / 32, unit, validity);
    case TypeId.Timestamp:
      return ((type as arrow.Timestamp).timezone ? fromTimestamps : fromLocalTimestamps)(
        place,
        words(2),
        unit,
        validity,
      );
    case TypeId.Duration:
      return fromDurations(place, words(2), unit, validity);
    case TypeId.Interval:
      return intervals(words(2 ** code), 2 ** code, validity);
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
      return fromUtf8(place, ...codesOfChunks(place, chunks, "offsets", validity), validity);
    case TypeId.Utf8View:
      return fromUtf8(place, ...codesOfChunks(place, chunks, "views", validity), validity);
    case TypeId.Binary:
    case TypeId.LargeBinary:
      return fromBinary(...codesOfChunks(place, chunks, "offsets", validity), validity);
    case TypeId.BinaryView:
      return fromBinary(...codesOfChunks(place, chunks, "views", validity), validity);
    case TypeId.FixedSizeBinary:
      return field.metadata.get(EXTENSION_KEY) === "arrow.uuid"
        ? fromUuids(fixedBytes(place, chunks, 16), validity)
        : fromBinary(...codesOfChunks(place, chunks, "fixed", validity), validity);
    default:
      throw place.error(
        `has the Arrow type ${String(type)}, which cannot be read`,
        "Cast it to another type first.",
      );
  }
}

export function integerColumn(place: Place, type: arrow.Int, chunks: Chunks, validity: Validity): Data {
  if (type.bitWidth === 64)
    return fromInt64(place, fixedValues(place, chunks, Int32Array, 2), validity, type.isSigned);
  return fromSmallIntegers(fixedValues(place, chunks, type.ArrayType as Int32ArrayConstructor), validity);
}

function unpackBits(place: Place, chunks: Chunks): Uint8Array {
  for (const { values, offset, length } of chunks) requireSound(place, values.length * 8 >= offset + length);
  const out = allocate(Uint8Array, lengthOfChunks(place, chunks));
  let row = 0;
  for (const { values, offset, length } of chunks) {
    for (let i = offset; i < offset + length; i++)
      out[row++] = ((values as Uint8Array)[i >> 3] >> (i & 7)) & 1;
  }
  return out;
}

/** The format allows only midnights here, but JavaScript programs store any `Date` in it. */
function longDates(place: Place, words: Int32Array, validity: Validity): Data {
  const ms = allocate(Float64Array, words.length / 2).map((_, i) => int64At(words, 2 * i));
  return fromMilliseconds(
    place,
    ms.every((time) => time % MS_PER_DAY === 0) ? "date" : "timestamp",
    ms,
    validity,
  );
}

/** Months; or days and milliseconds; or months, days and nanoseconds. */
function intervals(words: Int32Array, width: number, validity: Validity): Data {
  return fromIntervals(words.length / width, validity, (i) => {
    if (width === 1) return [words[i], 0, 0];
    if (width === 2) return [0, words[2 * i], words[2 * i + 1]];
    return [words[4 * i], words[4 * i + 1], int64At(words, 4 * i + 2) / 1e6];
  });
}

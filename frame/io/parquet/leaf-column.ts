import type { SchemaElement } from "hyparquet";
import { booleanData, type Data, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { nullData, objectData } from "../../storage/object-data.js";
import { isValid } from "../../storage/validity.js";
import { viewOf } from "../../engine/text/byte-buffer.js";
import { fromDecimals } from "../stored/decimals.js";
import { fromFloats, fromHalves } from "../stored/floats.js";
import { fromInt64, fromSmallIntegers, int64At, wordsOf } from "../stored/integers.js";
import type { Place } from "../stored/place.js";
import { areUtf8, fromBinary, fromUtf8, fromUuids } from "../stored/texts.js";
import {
  fromDays,
  fromDurations,
  fromIntervals,
  fromTimesOfDay,
  fromLocalTimestamps,
  fromTimestamps,
  type Unit,
  warnRounded,
} from "../stored/times.js";
import type { LeafValues } from "./leaf-job.js";

/** What the rest of the file says of a leaf. */
export interface Hints {
  readonly duration: Unit | undefined;
  /** The writer marks no column as text, as Impala and Hive do not. */
  readonly unmarkedText: boolean;
}

const UNITS: Readonly<Record<string, Unit>> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_1970 = 2_440_588;

/** One name for the older and the newer annotation. */
export function meaningOf({
  logical_type: logical,
  converted_type: converted,
}: SchemaElement): string | undefined {
  if (logical?.type === "INTEGER") return logical.isSigned ? undefined : "UINT";
  const meaning = logical?.type ?? converted?.replace(/_.*/, "");
  if (meaning === "INT") return undefined;
  return meaning === "UTF8" || meaning === "ENUM" || meaning === "JSON" ? "STRING" : meaning;
}

export function leafColumn(place: Place, element: SchemaElement, values: LeafValues, hints: Hints): Data {
  const { words, width, validity, entries } = values;
  const { type, logical_type: logical, converted_type: converted } = element;
  const { buffer, byteOffset } = words;
  const length = words.length / width;
  const meaning = meaningOf(element);
  const unit = UNITS[logical && "unit" in logical ? logical.unit : (converted?.split("_")[1] ?? "")];
  const bytesAt = (i: number): Uint8Array =>
    type === "BYTE_ARRAY"
      ? entries.bytes.subarray(entries.offsets[words[i]], entries.offsets[words[i] + 1])
      : new Uint8Array(buffer, byteOffset + 4 * width * i, element.type_length);
  if (meaning === "NULL") return nullData(length);
  if (meaning === "DECIMAL") {
    const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
    if (type === "INT32" || type === "INT64") return fromDecimals(place, words, width, scale, validity, true);
    return fromDecimals(place, ...littleEndian(element, values), scale, validity, true);
  }
  if (meaning === "TIME" && unit) return fromTimesOfDay(words, width, unit, validity);
  switch (type) {
    case "BOOLEAN":
      return booleanData(new Uint8Array(words), validity);
    case "FLOAT":
      return fromFloats(new Float32Array(buffer, byteOffset, length), validity);
    case "DOUBLE":
      return fromFloats(new Float64Array(buffer, byteOffset, length), validity);
    case "INT32":
      if (meaning === "DATE") return fromDays(place, words, validity);
      return fromSmallIntegers(meaning === "UINT" ? unsigned(element, words) : words, validity);
    case "INT64":
      if (width === 1) return intData(words, validity);
      if (meaning === "TIMESTAMP" && unit) {
        const isLocal = logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC;
        return (isLocal ? fromLocalTimestamps : fromTimestamps)(place, words, unit, validity);
      }
      if (hints.duration !== undefined) return fromDurations(place, words, hints.duration, validity);
      return fromInt64(place, words, validity, meaning !== "UINT");
    case "INT96":
      return legacyTimestamps(place, values);
    case "BYTE_ARRAY":
      if (meaning === "STRING") return fromUtf8(place, words, entries, validity);
      if (meaning || !hints.unmarkedText || !areUtf8(entries)) return fromBinary(words, entries, validity);
      return fromUtf8(place, words, entries, validity);
  }
  if (meaning === "UUID" && width === 4)
    return fromUuids(new Uint8Array(buffer, byteOffset, 16 * length), validity);
  if (meaning === "FLOAT16" && width === 1) return fromHalves(words, validity);
  if (meaning === "INTERVAL" && width === 3) {
    return fromIntervals(length, validity, (i) => [words[3 * i], words[3 * i + 1], words[3 * i + 2] >>> 0]);
  }
  return objectData(Array.from({ length }, (_, i) => (isValid(validity, i) ? bytesAt(i).slice() : null)));
}

/** Unsigned integers of up to 32 bits. Java has no such types, so its writers may store a byte of 255 as -1. */
function unsigned(
  { logical_type: logical, converted_type: converted }: SchemaElement,
  words: Int32Array,
): ArrayLike<number> {
  const bits = logical?.type === "INTEGER" ? logical.bitWidth : Number(converted?.split("_")[1]);
  if (bits === 8) return new Uint8Array(words);
  return bits === 16 ? new Uint16Array(words) : new Uint32Array(words.buffer, words.byteOffset, words.length);
}

/** Decimals in byte arrays have their most significant byte first. */
function littleEndian(
  element: SchemaElement,
  { words, width, validity, entries }: LeafValues,
): [Int32Array, number] {
  const { offsets } = entries;
  if (element.type !== "BYTE_ARRAY" && width === 2) return [reverseLongs(words, element.type_length!), width];
  const fixed = element.type !== "BYTE_ARRAY";
  const source = fixed ? new Uint8Array(words.buffer, words.byteOffset, words.byteLength) : entries.bytes;
  const longest = fixed
    ? 4 * width
    : offsets.reduce((most, end, k) => Math.max(most, k && end - offsets[k - 1]), 1);
  const stride = 4 * Math.ceil(longest / 4);
  const out = allocate(Uint8Array, (words.length / width) * stride);
  for (let i = 0; i < words.length / width; i++) {
    if (!isValid(validity, i)) continue;
    const start = fixed ? i * stride : offsets[words[i]];
    const size = fixed ? element.type_length! : offsets[words[i] + 1] - start;
    const sign = size > 0 && source[start] > 127 ? 255 : 0;
    for (let k = 0; k < stride; k++) out[i * stride + k] = k < size ? source[start + size - 1 - k] : sign;
  }
  return [wordsOf(out), stride / 4];
}

/** The usual case of `littleEndian`, in place: each value has 5 to 8 bytes, at the start of its two words. */
function reverseLongs(words: Int32Array, size: number): Int32Array {
  const view = viewOf(words);
  for (let i = 0; i < words.length; i += 2) {
    const high = view.getInt32(4 * i) >> (64 - 8 * size);
    words[i] = view.getInt32(4 * i + size - 4);
    words[i + 1] = high;
  }
  return words;
}

/** Spark and Impala store the nanosecond of the day, then the Julian day. 64 bits of nanoseconds span too few years. */
function legacyTimestamps(place: Place, { words, validity }: LeafValues): Data {
  const counts = allocate(BigInt64Array, words.length / 3);
  const dayAt = (i: number): number => words[3 * i + 2] - JULIAN_1970;
  let fine = false;
  let far = false;
  for (let i = 0; i < counts.length; i++) {
    fine ||= int64At(words, 3 * i) % 1000 !== 0;
    far ||= Math.abs(dayAt(i)) > 106_750 && isValid(validity, i);
  }
  if (fine && far) warnRounded(place);
  const step = fine && !far ? 1 : 1000;
  const perDay = BigInt(86_400e9 / step);
  for (let i = 0; i < counts.length; i++) {
    counts[i] = BigInt(dayAt(i)) * perDay + BigInt(Math.floor(int64At(words, 3 * i) / step));
  }
  return fromTimestamps(place, wordsOf(counts), step === 1 ? 9 : 6, validity);
}

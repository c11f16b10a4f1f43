import { type Data, floatData, groupData, intData, timeData, type TimeData } from "../../storage/data.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { requireZone } from "../../time/find-zone.js";
import { UTC } from "../../time/zone.js";
import { LocalTimes } from "../../engine/text/local-times.js";
import { allocate } from "../../storage/memory.js";
import { objectData } from "../../storage/object-data.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { bigintAt, int64At } from "./integers.js";
import type { Place } from "./place.js";
import { fromTexts } from "./texts.js";

/** A unit of time, as its number of decimals of a second. */
export type Unit = 0 | 3 | 6 | 9;

const DATE_RANGE = 8.64e15;

/** Days since 1970. */
export function fromDays(place: Place, days: Int32Array, validity: Validity): Data {
  const ms = allocate(Float64Array, days.length);
  for (let i = 0; i < ms.length; i++) ms[i] = days[i] * MS_PER_DAY;
  return fromMilliseconds(place, "date", ms, validity);
}

/** 64-bit counts of a unit since 1970. */
export function fromTimestamps(place: Place, words: Int32Array, unit: Unit, validity: Validity): Data {
  if (place.options.times) return nanoseconds(place, words, unit, validity);
  return fromMilliseconds(place, "timestamp", milliseconds(place, words, unit, validity), validity);
}

/** The same for timestamps that are stored without a zone: they are read in the zone of the options. */
export function fromLocalTimestamps(place: Place, words: Int32Array, unit: Unit, validity: Validity): Data {
  const zone = requireZone(place.verb, place.options.zone);
  if (zone === UTC) return fromTimestamps(place, words, unit, validity);
  if (place.options.times)
    throw place.error(
      "cannot be read both as bigints and in a zone",
      "Leave out one of the options times and zone.",
    );
  const local = new LocalTimes(zone);
  const instants = local.instantsAt(milliseconds(place, words, unit, validity), validity);
  if (local.guess) place.notify(`has a time without one meaning: ${local.guess}`);
  return fromMilliseconds(place, "timestamp", instants, validity);
}

/** 64-bit counts of a unit become milliseconds, as the difference of two dates is in JavaScript. */
export function fromDurations(place: Place, words: Int32Array, unit: Unit, validity: Validity): Data {
  if (place.options.times) return nanoseconds(place, words, unit, validity);
  return floatData(milliseconds(place, words, unit, validity), validity);
}

/** Databases have infinite times, and times too far away for a `Date`. They stay numbers among the dates. */
export function fromMilliseconds(
  place: Place,
  type: TimeData["type"],
  ms: Float64Array,
  validity: Validity,
): Data {
  let row = 0;
  while (row < ms.length && (Math.abs(ms[row]) <= DATE_RANGE || !isValid(validity, row))) row++;
  if (row === ms.length) return timeData(type, ms, validity);
  place.notify(`has times that a Date cannot hold, first in row ${row}. They are milliseconds since 1970.`);
  const cell = (time: number): unknown => (Math.abs(time) <= DATE_RANGE ? new Date(Math.floor(time)) : time);
  return objectData(Array.from(ms, (time, i) => (isValid(validity, i) ? cell(time) : null)));
}

function milliseconds(place: Place, words: Int32Array, unit: Unit, validity: Validity): Float64Array {
  const out = allocate(Float64Array, words.length / 2);
  const perMs = 10 ** Math.max(0, unit - 3);
  const factor = unit === 0 ? 1000 : 1;
  let rounded = false;
  for (let i = 0; i < out.length; i++) {
    // Long division, a word at a time, keeps every step exact.
    const high = words[2 * i + 1];
    // DuckDB writes infinity as the largest count.
    if (Math.abs(high) >= 2 ** 31 - 1 && Math.abs(int64At(words, 2 * i)) === 2 ** 63) {
      out[i] = high * Infinity;
      continue;
    }
    const highQuotient = Math.floor(high / perMs);
    const low = (high - highQuotient * perMs) * 2 ** 32 + (words[2 * i] >>> 0);
    const lowQuotient = Math.floor(low / perMs);
    const whole = highQuotient * 2 ** 32 + lowQuotient;
    const rest = low - lowQuotient * perMs;
    const ms = whole + rest / perMs;
    out[i] = ms * factor;
    if (rest !== 0 && Math.round((ms - whole) * perMs) !== rest && isValid(validity, i)) {
      rounded = true;
      // Rounding up must not reach the next millisecond, which may be another day.
      if (ms === whole + 1) out[i] = ms - Math.abs(ms) * Number.EPSILON;
    }
  }
  if (rounded) warnRounded(place);
  return out;
}

export function warnRounded(place: Place): void {
  const advice = place.advice('times: "bigint"', "use epoch_ns(...)");
  place.notify(`has times that are rounded in their last digits. For exact nanoseconds, ${advice}.`);
}

function nanoseconds(place: Place, words: Int32Array, unit: Unit, validity: Validity): Data {
  const factor = 10n ** BigInt(9 - unit);
  const counts = Array.from({ length: words.length / 2 }, (_, i) =>
    isValid(validity, i) ? bigintAt(words, 2 * i, 2) * factor : null,
  );
  return dataFromValues(place.verb, counts);
}

/** Times of day become text such as `13:05:00.25`, which sorts in order of time. */
export function fromTimesOfDay(words: Int32Array, width: number, unit: Unit, validity: Validity): Data {
  const texts = Array.from({ length: words.length / width }, (_, i) =>
    isValid(validity, i) ? clockText(width === 1 ? words[i] : int64At(words, 2 * i), unit) : null,
  );
  return fromTexts(texts, validity);
}

export function clockText(count: number, unit: Unit): string {
  const seconds = Math.floor(count / 10 ** unit);
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  const fraction = `.${String(count % 10 ** unit).padStart(unit, "0")}`.replace(/\.?0*$/, "");
  return clock.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":") + fraction;
}

/** A month has no fixed length, so a calendar interval is a group of its three parts. */
export function fromIntervals(
  length: number,
  validity: Validity,
  partsAt: (row: number) => readonly [months: number, days: number, milliseconds: number],
): Data {
  const months = allocate(Int32Array, length);
  const days = allocate(Int32Array, length);
  const ms = allocate(Float64Array, length);
  for (let i = 0; i < length; i++) if (isValid(validity, i)) [months[i], days[i], ms[i]] = partsAt(i);
  const parts = [intData(months, validity), intData(days, validity), floatData(ms, validity)];
  return groupData(["months", "days", "milliseconds"], parts, length, validity);
}

/** The whole microseconds of each timestamp, for formats that count them. */
export function writeMicroseconds(ms: Float64Array, out: Int32Array): void {
  for (let i = 0; i < ms.length; i++) {
    const whole = Math.floor(ms[i]);
    const high = Math.floor(whole / 2 ** 32);
    const low = (whole - high * 2 ** 32) * 1000 + Math.min(999, Math.round((ms[i] - whole) * 1000));
    out[2 * i] = low;
    out[2 * i + 1] = high * 1000 + Math.floor(low / 2 ** 32);
  }
}

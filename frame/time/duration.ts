import { closest } from "../messages/closest.js";
import { showValue, TypeframeError } from "../messages/error.js";
import { MS_PER_DAY } from "./calendar.js";

/** Each unit as a number of milliseconds, days or months. Days and months have no fixed length. */
const UNITS = {
  millisecond: ["milliseconds", 1],
  second: ["milliseconds", 1000],
  minute: ["milliseconds", 60_000],
  hour: ["milliseconds", 3_600_000],
  day: ["days", 1],
  week: ["days", 7],
  month: ["months", 1],
  quarter: ["months", 3],
  year: ["months", 12],
} as const;

export type TimeUnit = keyof typeof UNITS;

/** A length of time: a unit, or a whole number of them, as in `"day"`, `"3 months"` and `"15 minutes"`. */
export type TimeSpan = TimeUnit | `${number} ${TimeUnit}` | `${number} ${TimeUnit}s` | (string & {});

/** A span, once read: `count` of its `measure`. "2 weeks" has the unit week, and is 14 days. */
export interface Duration {
  readonly unit: TimeUnit;
  readonly measure: "milliseconds" | "days" | "months";
  readonly count: number;
  /** The usual length in milliseconds. */
  readonly length: number;
}

const LENGTHS = { milliseconds: 1, days: MS_PER_DAY, months: 30.436875 * MS_PER_DAY };

const durations = new Map<unknown, Duration>();

/** Reads a span, which may be zero or negative. A wrong one is an error, which suggests the nearest. */
export function requireSignedSpan(verb: string, span: unknown): Duration {
  const known = durations.get(span);
  if (known) return known;
  const [, number = "1", word = ""] =
    (typeof span === "string" && /^(?:([+-]?\d+) )?([a-z]+?)s?$/.exec(span)) || [];
  if (!Object.hasOwn(UNITS, word)) throw unknownSpan(verb, span);
  const [measure, size] = UNITS[word as TimeUnit];
  const count = Number(number) * size;
  const duration = { unit: word as TimeUnit, measure, count, length: count * LENGTHS[measure] };
  if (Math.abs(duration.length) > 8e15)
    throw new TypeframeError(verb, `the span ${showValue(span)} is too long`);
  // A callback may make another span for each row, as in `${r.days} days`.
  if (durations.size > 10_000) durations.clear();
  durations.set(span, duration);
  return duration;
}

/** Reads a span that is longer than zero. */
export function requireSpan(verb: string, span: unknown): Duration {
  const duration = requireSignedSpan(verb, span);
  if (duration.count > 0) return duration;
  throw new TypeframeError(verb, `the span must be longer than zero, but is ${showValue(span)}`);
}

/** How pandas, Polars and people spell the units. */
const SPELLINGS: Readonly<Record<TimeUnit, RegExp>> = {
  month: /^(M[SE]?|mos?|mons?|[mM]onthly)$/,
  millisecond: /^(ms|millis?)$/,
  second: /^(s|secs?)$/i,
  minute: /^(m|T|[mM]ins?)$/,
  hour: /^(h|hrs?|hourly)$/i,
  day: /^(d|daily|date)$/i,
  week: /^(w|wks?|weekly)$/i,
  quarter: /^(q[se]?|quarterly)$/i,
  year: /^(y[se]?|a|yrs?|yearly|annual(ly)?)$/i,
};

function unknownSpan(verb: string, span: unknown): TypeframeError {
  const units = Object.keys(UNITS) as TimeUnit[];
  const [, number, word = ""] =
    (typeof span === "string" && /^\s*([+-]?\d+)?\s*([a-z]+)\s*$/i.exec(span)) || [];
  const unit = units.find((each) => SPELLINGS[each].test(word)) ?? closest(word.replace(/s$/i, ""), units);
  const guess = number === undefined ? unit : `${number} ${unit}${Math.abs(Number(number)) === 1 ? "" : "s"}`;
  return new TypeframeError(
    verb,
    `${showValue(span)} is not a span.${unit ? ` Did you mean "${guess}"?` : ""}`,
    {
      hint: `A span is a unit or a whole number of them, such as "day" or "15 minutes". Units: ${units.join(", ")}`,
    },
  );
}

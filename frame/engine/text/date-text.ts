import { clockTime, midnightOf, MONTH_NAMES, withNanoseconds } from "../../time/calendar.js";
import { FIRST_YEAR, fullYear } from "../../time/parse.js";
import type { DateOrder } from "./options.js";

const MONTHS: readonly string[] = MONTH_NAMES.map((name) => name.toLowerCase());

const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,? )?`;
const FIELD = String.raw`(\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?`;
const DAY = String.raw`(?:([+-]\d{6})|${FIELD})([-/.]|\.?,? {1,2})${FIELD}([-/.]|\.?,? )(\d{1,4})`;
const ZONE = String.raw`(?: ?(?:Z|UTC|GMT)?(?:([+-])(\d\d)(?::?([0-5]\d))?)?)`;
const TIME = String.raw`(?:(?:T|,? {1,2}| at )(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9})\d*)?)?(?:\s?([ap])\.?m\.?)?${ZONE})?`;
const DATE = new RegExp(`^${WEEKDAY}${DAY}${TIME}$`, "i");

/** A date as it is written, before the order of its fields is known. */
export interface DateText {
  readonly fields: readonly [number, number, number];
  /** The order, where the text itself shows it. */
  readonly order: DateOrder | undefined;
  readonly shortYear: boolean;
  readonly dotted: boolean;
  /** Milliseconds to add to midnight in UTC, if it has a time. */
  readonly time: number | undefined;
  readonly nanoseconds: number;
  /** Whether it names its zone, as `Z` and `+01:00` do. */
  readonly hasOffset: boolean;
}

export function splitDate(text: string): DateText | undefined {
  const match = text.length < 64 ? DATE.exec(text) : null;
  if (!match) return undefined;
  const [, longYear, first = longYear, gap, second, gap2, third, ...clock] = match;
  const fields = [fieldValue(first), fieldValue(second), Number(third)] as const;
  const [namedFirst, namedSecond] = [first > "9999", second > "9999"];
  const yearFirst = !namedFirst && first.length >= 4;
  const year = yearFirst ? first : third;
  const others = [yearFirst ? third : first, second];
  if (fields.some(Number.isNaN) || (namedFirst && namedSecond) || (year.length % 2 === 1 && !longYear))
    return undefined;
  if (others.some((field) => field <= "9999" && field.length > 2)) return undefined;
  if (!namedFirst && !namedSecond) {
    if (gap !== gap2 || gap === " " || gap.includes(",")) return undefined;
    // 1.2.10 is a version, and 1-2-10 a score.
    if (year.length === 2 && gap !== "/" && first.length + second.length < 4) return undefined;
  }
  const time = clock[0] === undefined ? undefined : timeOf(clock);
  if (Number.isNaN(time)) return undefined;
  return {
    fields,
    order: yearFirst ? "ymd" : namedFirst ? "mdy" : namedSecond ? "dmy" : undefined,
    shortYear: year.length === 2,
    dotted: gap.startsWith("."),
    time,
    hasOffset: time !== undefined && (clock[5] !== undefined || /(Z|UTC|GMT)$/i.test(text)),
    nanoseconds: clock[3] === undefined ? 0 : Number(clock[3].padEnd(9, "0")),
  };
}

/** Milliseconds since 1970, or NaN if the fields make no date in this order. A time without a zone is taken as UTC. */
export function instantOf(date: DateText, fallback: DateOrder, firstYear: number = FIRST_YEAR): number {
  const [a, b, c] = date.fields;
  const order = date.order ?? (fallback === "ymd" && !date.shortYear ? undefined : fallback);
  if (order === undefined) return NaN;
  let year = order === "ymd" ? a : c;
  if (date.shortYear) year = fullYear(year, firstYear);
  const midnight = midnightOf(year, order === "mdy" ? a : b, order === "ymd" ? c : order === "mdy" ? b : a);
  return withNanoseconds(midnight + (date.time ?? 0), date.nanoseconds);
}

function fieldValue(field: string): number {
  if (field <= "9999") return Number(field);
  const name = field.toLowerCase();
  return MONTHS.findIndex((month) => month.startsWith(name)) + 1 || NaN;
}

function timeOf([hour, minutes, seconds, , half, sign, zoneHours, zoneMinutes]: (
  string | undefined
)[]): number {
  let hours = Number(hour);
  if (half !== undefined) hours = hours > 12 ? NaN : (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const zone = sign === undefined ? 0 : clockTime(Number(zoneHours), Number(zoneMinutes ?? 0), 0);
  return clockTime(hours, Number(minutes), Number(seconds ?? 0)) + (sign === "-" ? zone : -zone);
}

// The Gregorian calendar, on numbers. A "clock time" is what a wall clock shows, as milliseconds since it showed 1970.

export const MS_PER_DAY: number = 86_400_000;
/** A `Date` lies at most this many milliseconds from 1970. */
export const MAX_INSTANT: number = 8.64e15;

export const MONTH_NAMES: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAY_NAMES: readonly string[] =
  "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

const MONTH_DAYS: readonly number[] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function daysInMonth(year: number, month: number): number {
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  return MONTH_DAYS[month - 1] + leapDay;
}

/** The days from 1970 to a date. */
export function dayNumber(year: number, month: number, day: number): number {
  // Counted from March, the leap day is a year's last.
  const y = month > 2 ? year : year - 1;
  const dayOfYear = Math.floor((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) + day - 1;
  return y * 365 + Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400) + dayOfYear - 719_468;
}

/** Milliseconds from 1970 to a day's midnight in UTC, or NaN if there is no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month))) return NaN;
  const days = dayNumber(year, month, day);
  return Math.abs(days) <= 1e8 ? days * MS_PER_DAY : NaN;
}

/** Milliseconds since midnight, or NaN if there is no such time. */
export function clockTime(hours: number, minutes: number, seconds: number): number {
  return hours < 24 && minutes < 60 && seconds < 60 ? ((hours * 60 + minutes) * 60 + seconds) * 1000 : NaN;
}

/** Adds a part of a second. A float cannot hold every nanosecond, and must not round up into the next millisecond. */
export function withNanoseconds(ms: number, nanoseconds: number): number {
  const whole = ms + Math.floor(nanoseconds / 1e6);
  const sum = whole + (nanoseconds % 1e6) / 1e6;
  return sum < whole + 1 ? sum : whole + 0.999;
}

/** The greatest multiple of `size` that is not above `value`. It is several times faster than `%` on doubles. */
export function roundDown(value: number, size: number): number {
  const multiple = Math.floor(value / size) * size;
  return multiple > value ? multiple - size : multiple + 0;
}

/** The days from 1970 to the day of a clock time. */
export function dayOf(clock: number): number {
  return Math.floor(clock / MS_PER_DAY) | 0;
}

/** Adding whole cycles of 400 years makes every day number positive, so that `| 0` rounds down. */
const CYCLES = 700;

/** A day's date as one integer, so that no object is made: the months since January 1970 times 32, plus the day. */
export function packedDate(days: number): number {
  const count = (days + 719_468 + CYCLES * 146_097) | 0;
  const century = ((4 * count + 3) / 146_097) | 0;
  const inCentury = (count - ((century * 146_097) >> 2)) | 0;
  const year = ((4 * inCentury + 3) / 1461) | 0;
  const sinceMarch = (inCentury - ((year * 1461) >> 2)) | 0;
  const month = ((5 * sinceMarch + 2) / 153) | 0;
  const day = sinceMarch - (((153 * month + 2) / 5) | 0) + 1;
  return ((((century * 100 + year - CYCLES * 400 - 1970) * 12 + month + 2) << 5) + day) | 0;
}

/** The months from January 1970 to the month of a clock time. */
export function monthsOf(clock: number): number {
  return packedDate(dayOf(clock)) >> 5;
}

/** The midnight of a day in the month that is `months` after January 1970. A day that the month lacks gives its last. */
export function dayInMonth(months: number, day: number): number {
  const years = Math.floor(months / 12);
  const month = months - years * 12 + 1;
  const last = day > 28 ? daysInMonth(1970 + years, month) : day;
  return dayNumber(1970 + years, month, Math.min(day, last)) * MS_PER_DAY;
}

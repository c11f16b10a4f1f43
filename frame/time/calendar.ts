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

// The calendar repeats every 400 years, which have this many months and days.
const CYCLE_MONTHS = 4800;
const CYCLE_DAYS = 146_097;

/** The day on which each month starts, in the 400 years from 1970. */
const MONTH_STARTS = new Int32Array(CYCLE_MONTHS + 2);
for (let m = 0; m <= CYCLE_MONTHS; m++)
  MONTH_STARTS[m + 1] = MONTH_STARTS[m] + daysInMonth(1970 + ((m / 12) | 0), (m % 12) + 1);

/** A day's date as one integer, so that no object is made: the months since January 1970 times 32, plus the day. */
export function packedDate(days: number): number {
  const cycles = days >= 0 && days < CYCLE_DAYS ? 0 : Math.floor(days / CYCLE_DAYS);
  const rest = days - cycles * CYCLE_DAYS;
  // A month starts within three days of where months of the mean length would, so this is the month or the next.
  let month = ((rest + 4) * (CYCLE_MONTHS / CYCLE_DAYS)) | 0;
  month += (rest - MONTH_STARTS[month]) >> 31;
  return ((cycles * CYCLE_MONTHS + month) << 5) + rest - MONTH_STARTS[month] + 1;
}

/** The months from January 1970 to the month of a clock time. */
export function monthsOf(clock: number): number {
  return packedDate(dayOf(clock)) >> 5;
}

/** The day number of a day in the month that is `months` after January 1970. A day that the month lacks gives its last. */
export function dayInMonth(months: number, day: number): number {
  const cycles = months >= 0 && months < CYCLE_MONTHS ? 0 : Math.floor(months / CYCLE_MONTHS);
  const month = months - cycles * CYCLE_MONTHS;
  return cycles * CYCLE_DAYS + Math.min(MONTH_STARTS[month] + day, MONTH_STARTS[month + 1]) - 1;
}

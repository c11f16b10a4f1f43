import { MS_PER_DAY } from "../../time/calendar.js";

const MONTH_DAYS: readonly number[] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Milliseconds from 1970 to a day's midnight in UTC, or NaN if there is no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= MONTH_DAYS[month - 1] + leapDay)) return NaN;
  // Counted from March, the leap day is a year's last.
  const y = month > 2 ? year : year - 1;
  const dayOfYear = Math.floor((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) + day - 1;
  const days = y * 365 + Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400) + dayOfYear - 719_468;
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

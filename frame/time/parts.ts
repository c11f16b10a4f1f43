import { dayNumber, dayOf, monthsOf, MS_PER_DAY, packedDate, roundDown } from "./calendar.js";

// Adding a large multiple makes a number positive, so that `| 0` and `%` round down.

function year(clock: number): number {
  return ((((monthsOf(clock) + 12 * 300_000) | 0) / 12) | 0) + 1970 - 300_000;
}

function month(clock: number): number {
  return ((monthsOf(clock) + 12 * 300_000) % 12) + 1;
}

function weekday(clock: number): number {
  return ((dayOf(clock) + 3 + 7 * 15_000_000) % 7) + 1;
}

function dayOfYear(clock: number): number {
  return dayOf(clock) - dayNumber(year(clock), 1, 1) + 1;
}

/** An ISO week belongs to the year that has its Thursday. */
function thursday(clock: number): number {
  return clock + (4 - weekday(clock)) * MS_PER_DAY;
}

export function sinceMidnight(clock: number): number {
  return (clock - roundDown(clock, MS_PER_DAY)) | 0;
}

/** The parts of a clock time. */
export const PARTS = {
  year,
  quarter: (clock) => ((month(clock) + 2) / 3) | 0,
  month,
  day: (clock) => packedDate(dayOf(clock)) & 31,
  dayOfYear,
  weekday,
  week: (clock) => ((dayOfYear(thursday(clock)) + 6) / 7) | 0,
  weekYear: (clock) => year(thursday(clock)),
  hour: (clock) => (sinceMidnight(clock) / 3_600_000) | 0,
  minute: (clock) => ((sinceMidnight(clock) / 60_000) | 0) % 60,
  second: (clock) => ((sinceMidnight(clock) / 1000) | 0) % 60,
} satisfies Record<string, (clock: number) => number>;

export type PartName = keyof typeof PARTS;

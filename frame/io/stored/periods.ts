import { MS_PER_DAY } from "../../time/calendar.js";
import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";
import { wordsOf } from "./integers.js";
import type { Place } from "./place.js";
import { fromMilliseconds, fromTimestamps, type Unit } from "./times.js";

// pandas stores a Period as its number, counted from the one in 1970: with the frequency "M", 648 is January 2024.
// A multiple, as in "2M", does not change the count. The second spelling of a frequency is that of pandas before 2.2.

const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const WEEKDAYS = "MON TUE WED THU FRI SAT SUN".split(" ");

const CLOCK: readonly (readonly [frequency: RegExp, unit: Unit, factor: bigint])[] = [
  [/^(h|H)$/, 0, 3600n],
  [/^(min|T)$/, 0, 60n],
  [/^(s|S)$/, 0, 1n],
  [/^(ms|L)$/, 3, 1n],
  [/^(us|U)$/, 6, 1n],
  [/^(ns|N)$/, 9, 1n],
];

/** The start of each period, or `undefined` if the frequency in `settings` is not known. */
export function fromPeriods(place: Place, stored: Data, settings: string): Data | undefined {
  if (stored.type !== "int" && stored.type !== "float" && stored.type !== "bigint") return undefined;
  const { values, validity, length } = stored;
  const [, frequency = "", end] = /"freq":\s*"\d*([a-z]+)(?:-([a-z]+))?"/i.exec(settings) ?? [];
  const clock = CLOCK.find(([pattern]) => pattern.test(frequency));
  if (clock) {
    const counts = allocate(BigInt64Array, length);
    for (let i = 0; i < length; i++) if (isValid(validity, i)) counts[i] = BigInt(values[i]) * clock[2];
    return fromTimestamps(place, wordsOf(counts), clock[1], validity);
  }
  const start = calendarStart(frequency, end);
  if (!start) return undefined;
  const ms = allocate(Float64Array, length);
  for (let i = 0; i < length; i++) if (isValid(validity, i)) ms[i] = start(Number(values[i]));
  return fromMilliseconds(place, "date", ms, validity);
}

/** `end` is the month in which a year ends, or the day on which a week ends. */
function calendarStart(frequency: string, end?: string): ((period: number) => number) | undefined {
  const months = (size: number) => (n: number) =>
    Date.UTC(1970, n * size + MONTHS.indexOf(end ?? "DEC") - 11);
  switch (frequency) {
    case "Y":
    case "A":
      return months(12);
    case "Q":
      return months(3);
    case "M":
      return months(1);
    case "W":
      // Week 1 of "W-SUN" starts on Monday, 29 December 1969.
      return (n) => (7 * n - 10 + ((WEEKDAYS.indexOf(end ?? "SUN") + 1) % 7)) * MS_PER_DAY;
    case "B":
      // Business day 0 is a Thursday.
      return (n) => (n + 2 * Math.floor((n + 3) / 5)) * MS_PER_DAY;
    case "D":
      return (n) => n * MS_PER_DAY;
    default:
      return undefined;
  }
}

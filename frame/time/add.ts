import { dayInMonth, dayOf, monthsOf, MS_PER_DAY, packedDate } from "./calendar.js";
import type { Duration } from "./duration.js";
import { UTC, type Zone } from "./zone.js";

/**
 * The instant `times` spans later. Days and months keep the time on the clock, and a day that the month lacks gives
 * its last. Shorter units are exact.
 */
export function addTime(instant: number, span: Duration, zone: Zone, times: number = 1): number {
  return advance(instant, span.measure, span.count * times, zone);
}

function advance(instant: number, measure: Duration["measure"], count: number, zone: Zone): number {
  if (measure === "milliseconds" || count === 0) return instant + count;
  const clock = zone.clockAt(instant);
  return zone.instantAt(measure === "days" ? clock + count * MS_PER_DAY : addMonths(clock, count));
}

/** `addTime` for many instants. A function as small as those for UTC is inlined into its loop. */
export function adderFor(span: Duration, zone: Zone): (instant: number) => number {
  if (zone !== UTC) return (instant) => addTime(instant, span, zone);
  return span.measure === "months"
    ? (instant) => addMonths(instant, span.count)
    : (instant) => instant + span.length;
}

function addMonths(clock: number, count: number): number {
  const days = dayOf(clock);
  const date = packedDate(days);
  return clock + (dayInMonth((date >> 5) + count, date & 31) - days) * MS_PER_DAY;
}

/** How many whole spans can be added to `earlier` without passing `later`. Swapping the two changes the sign. */
export function diffTimes(later: number, earlier: number, span: Duration, zone: Zone): number {
  if (later < earlier) return 0 - diffTimes(earlier, later, span, zone);
  const { measure } = span;
  if (measure === "milliseconds" || (measure === "days" && zone.isFixed))
    return Math.floor((later - earlier) / span.length);
  const [to, from] = [zone.clockAt(later), zone.clockAt(earlier)];
  let count = Math.max(0, measure === "days" ? dayOf(to) - dayOf(from) : monthsOf(to) - monthsOf(from));
  while (advance(earlier, measure, count, zone) > later) count--;
  return Math.floor(count / span.count);
}

import { dayInMonth, monthsOf, MS_PER_DAY, roundDown } from "./calendar.js";
import type { Duration } from "./duration.js";
import { UTC, type Zone } from "./zone.js";

/** 5 January 1970. */
const FIRST_MONDAY = 4 * MS_PER_DAY;

/** The start of the period that has this instant. Periods of several units are counted from 1970. */
export function floorTime(instant: number, span: Duration, zone: Zone): number {
  if (span.measure === "milliseconds") return floorOnClock(instant, span.count, zone);
  const clock = zone.clockAt(instant);
  return zone.firstInstantFrom(
    span.measure === "months" ? floorToMonths(clock, span.count) : floorToLength(clock, span),
  );
}

/** `floorTime` for many instants. A function as small as those for UTC is inlined into its loop. */
export function floorerFor(span: Duration, zone: Zone): (instant: number) => number {
  if (zone !== UTC) return (instant) => floorTime(instant, span, zone);
  return span.measure === "months"
    ? (instant) => floorToMonths(instant, span.count)
    : (instant) => floorToLength(instant, span);
}

function floorToMonths(clock: number, count: number): number {
  const months = monthsOf(clock);
  return dayInMonth(count === 1 ? months : roundDown(months, count), 1) * MS_PER_DAY;
}

function floorToLength(clock: number, { unit, length }: Duration): number {
  const origin = unit === "week" ? FIRST_MONDAY : 0;
  return origin + roundDown(clock - origin, length);
}

/** The last instant at which the clocks reached a multiple of `size`. A repeated hour is thus two periods. */
function floorOnClock(instant: number, size: number, zone: Zone): number {
  const offset = zone.offsetAt(instant);
  const clock = roundDown(instant + offset, size);
  if (zone.offsetAt(clock - offset) === offset) return clock - offset;
  const change = zone.changeBetween(clock - offset, instant);
  return clock > zone.clockAt(change - 1) ? change : floorOnClock(change - 1, size, zone);
}

/** The start of the period after the one that begins at `start`. */
export function nextPeriod(start: number, span: Duration, zone: Zone): number {
  if (zone.isFixed && span.measure !== "months") return start + span.length;
  let next = start;
  for (let probe = start + span.length; next <= start; probe += span.length)
    next = floorTime(probe, span, zone);
  // The probe may have passed over a short period, such as February.
  for (let earlier; (earlier = floorTime(next - 1, span, zone)) > start;) next = earlier;
  return next;
}

import { dayInMonth, monthsOf, MS_PER_DAY, roundDown } from "./calendar.js";
import type { Duration } from "./duration.js";
import type { Zone } from "./zone.js";

/** 5 January 1970. */
const FIRST_MONDAY = 4 * MS_PER_DAY;

/** The start of the period that has this instant. Periods of several units are counted from 1970. */
export function floorTime(instant: number, span: Duration, zone: Zone): number {
  if (span.measure === "milliseconds") return floorOnClock(instant, span.count, zone);
  const clock = zone.clockAt(instant);
  if (span.measure === "months")
    return zone.firstInstantFrom(dayInMonth(roundDown(monthsOf(clock), span.count), 1));
  const origin = span.unit === "week" ? FIRST_MONDAY : 0;
  return zone.firstInstantFrom(origin + roundDown(clock - origin, span.length));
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

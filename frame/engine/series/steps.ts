import { allocate, requireRows } from "../../storage/memory.js";
import { addTime } from "../../time/add.js";
import { dayOf, monthsOf, MS_PER_DAY } from "../../time/calendar.js";
import type { Duration } from "../../time/duration.js";
import { PARTS } from "../../time/parts.js";
import { UTC, type Zone } from "../../time/zone.js";
import { LONGER_SPAN } from "./periods.js";
import { endOfTimes, type Timeline } from "./timeline.js";

/** The steps of one series, counted from its first time. */
interface Steps {
  /** The time of step `k`. */
  at(k: number): number;
  /** The step that a row at this time stands for. */
  stepOf(time: number): number;
}

/** Gives the steps of the series that has the times from `start` up to `end`. */
export type Stepping = (times: Float64Array, start: number, end: number) => Steps;

/** A number stands for the nearest step, since 0.1 + 0.2 is not 0.3. */
export function numberStepping(length: number): Stepping {
  return (times, start) => {
    const first = times[start];
    return { at: (k) => first + k * length, stepOf: (time) => Math.round((time - first) / length) };
  };
}

/** A time stands for the step that is in the same period, such as the same day or the same month. */
export function timeStepping(span: Duration, zone: Zone): Stepping {
  const { measure, count, length } = span;
  if (measure === "milliseconds" || (span.unit === "day" && zone === UTC)) {
    return (times, start) => {
      const first = times[start];
      const base = Math.floor(first / length);
      return { at: (k) => first + k * length, stepOf: (time) => Math.floor(time / length) - base };
    };
  }
  // 1 January 1970 was a Thursday, and weeks start on Monday.
  const shift = span.unit === "week" ? 4 : 0;
  const periodOf = (time: number): number => {
    const clock = zone.clockAt(time);
    return Math.floor((measure === "days" ? dayOf(clock) - shift : monthsOf(clock)) / count);
  };
  const isMonthEnd = (time: number): boolean => PARTS.day(zone.clockAt(time) + MS_PER_DAY) === 1;
  return (times, start, end) => {
    const first = times[start];
    const base = periodOf(first);
    const stepOf = (time: number): number => periodOf(time) - base;
    if (measure !== "months" || !times.subarray(start, end).every(isMonthEnd))
      return { at: (k) => addTime(first, span, zone, k), stepOf };
    const nextFirst = zone.clockAt(first) + MS_PER_DAY;
    return { at: (k) => zone.instantAt(addTime(nextFirst, span, UTC, k) - MS_PER_DAY), stepOf };
  };
}

/** A timeline with its missing steps. */
export interface Completed {
  /** For each row of the result, the row that it was, or -1 for a new one. */
  readonly sources: Int32Array;
  readonly times: Float64Array;
  /** Where each group's rows start in the result. */
  readonly offsets: Int32Array;
}

/** Adds a row for each step between a run's first and last time that no row stands for. */
export function withMissingSteps(verb: string, line: Timeline, stepping: Stepping): Completed {
  const { times, rows, offsets: runs } = line;
  const total = requireRows(verb, times.length + countSteps(line, stepping), LONGER_SPAN);
  const sources = allocate(Int32Array, total);
  const out = allocate(Float64Array, total);
  const offsets = allocate(Int32Array, runs.length);
  let n = 0;
  for (let run = 0; run < runs.length - 1; run++) {
    const steps = stepping(times, runs[run], endOfTimes(line, run));
    for (let i = runs[run], k = 1, end = endOfTimes(line, run); i < runs[run + 1]; i++) {
      const own = i < end ? steps.stepOf(times[i]) : 0;
      for (; k < own; k++) {
        const time = steps.at(k);
        // A zone can skip a whole day, as Samoa did in 2011.
        if (steps.stepOf(time) !== k) continue;
        out[n] = time;
        sources[n++] = -1;
      }
      if (k === own) k++;
      out[n] = times[i];
      sources[n++] = rows === null ? i : rows[i];
    }
    offsets[run + 1] = n;
  }
  return { sources: sources.subarray(0, n), times: out.subarray(0, n), offsets };
}

/** The steps of all runs, whether they are missing or not. */
function countSteps(line: Timeline, stepping: Stepping): number {
  const { times, offsets } = line;
  let count = 0;
  for (let run = 0; run < offsets.length - 1; run++) {
    const end = endOfTimes(line, run);
    if (end === offsets[run]) continue;
    const last = stepping(times, offsets[run], end).stepOf(times[end - 1]);
    count += Number.isNaN(last) ? Infinity : last + 1;
  }
  return count;
}

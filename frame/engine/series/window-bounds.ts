import { allocate } from "../../storage/memory.js";
import { adderFor } from "../../time/add.js";
import type { Duration } from "../../time/duration.js";
import type { Zone } from "../../time/zone.js";
import type { WindowBounds } from "../windows/sliding.js";
import { endOfTimes, type Timeline } from "./timeline.js";

/** For each place with the time t, the places of its run with times in (t − span, t]. Without a time, it has none. */
export function boundsOverSpan(line: Timeline, span: Duration, zone: Zone): WindowBounds {
  const { times, offsets } = line;
  const [from, to] = [allocate(Int32Array, times.length), allocate(Int32Array, times.length)];
  const isExact = span.measure === "milliseconds" || (span.measure === "days" && zone.isFixed);
  const back = isExact ? undefined : adderFor({ ...span, count: -span.count, length: -span.length }, zone);
  let width = 0;
  for (let run = 0; run < offsets.length - 1; run++) {
    const start = offsets[run];
    const end = endOfTimes(line, run);
    if (back) findStartsBy(times, start, end, back, from);
    else findStarts(times, start, end, span.length, from);
    width = Math.max(width, findEnds(times, start, end, from, to));
    for (let i = end; i < offsets[run + 1]; i++) from[i] = to[i] = end;
  }
  return { from, to, width };
}

function findStarts(times: Float64Array, start: number, end: number, length: number, from: Int32Array): void {
  for (let i = start | 0, low = i; i < end; i++) {
    const edge = times[i] - length;
    while (times[low] <= edge) low++;
    from[i] = low;
  }
}

function findStartsBy(
  times: Float64Array,
  start: number,
  end: number,
  back: (time: number) => number,
  from: Int32Array,
): void {
  for (let i = start, low = start; i < end; i++) {
    const edge = back(times[i]);
    while (low < i && times[low] <= edge) low++;
    // The edge can move back: a month before both 30 March at noon and 31 March at dawn is the end of February.
    while (low > start && times[low - 1] > edge) low--;
    from[i] = low;
  }
}

/** A window ends after the last row that ties with its own. Gives the greatest width. */
function findEnds(times: Float64Array, start: number, end: number, from: Int32Array, to: Int32Array): number {
  let width = 0;
  for (let i = end - 1, high = end | 0; i >= start; i--) {
    if (times[i] !== times[high - 1]) high = i + 1;
    to[i] = high;
    if (high - from[i] > width) width = high - from[i];
  }
  return width;
}

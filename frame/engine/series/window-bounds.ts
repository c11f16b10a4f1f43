import { allocate } from "../../storage/memory.js";
import { addTime } from "../../time/add.js";
import type { Duration } from "../../time/duration.js";
import type { Zone } from "../../time/zone.js";
import type { WindowBounds } from "../windows/sliding.js";
import { endOfTimes, type Timeline } from "./timeline.js";

/** For each place with the time t, the places of its run with times in (t − span, t]. Without a time, it has none. */
export function boundsOverSpan(line: Timeline, span: Duration, zone: Zone): WindowBounds {
  const { times, offsets } = line;
  const [from, to] = [allocate(Int32Array, times.length), allocate(Int32Array, times.length)];
  const isExact = span.measure === "milliseconds" || (span.measure === "days" && zone.isFixed);
  const { length } = span;
  let width = 0;
  for (let run = 0; run < offsets.length - 1; run++) {
    const start = offsets[run];
    const end = endOfTimes(line, run);
    for (let i = start, low = start, high = start; i < end; i++) {
      const time = times[i];
      const edge = isExact ? time - length : addTime(time, span, zone, -1);
      while (low < i && times[low] <= edge) low++;
      // The edge can move back: a month before both 30 March at noon and 31 March at dawn is the end of February.
      if (!isExact) while (low > start && times[low - 1] > edge) low--;
      if (high === i) for (high++; high < end && times[high] === time;) high++;
      from[i] = low;
      to[i] = high;
      if (high - low > width) width = high - low;
    }
    for (let i = end; i < offsets[run + 1]; i++) from[i] = to[i] = end;
  }
  return { from, to, width };
}

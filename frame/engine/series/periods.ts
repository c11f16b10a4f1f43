import { allocate, requireRows } from "../../storage/memory.js";
import type { Duration } from "../../time/duration.js";
import { floorTime, nextPeriod } from "../../time/floor.js";
import type { Zone } from "../../time/zone.js";
import type { Division } from "../statistics/blocks.js";

/** The periods of all groups, group after group. */
export interface Periods {
  /** For each row, its period. */
  readonly ids: Int32Array;
  /** For each period, its start. A group's rows without a time have a last period of their own, which has NaN. */
  readonly starts: Float64Array;
  /** For each period, its group. */
  readonly owners: Int32Array;
}

export const LONGER_SPAN: string =
  "Choose a longer span, or filter out the times that lie far from the others.";

/** Divides each group into periods, from its first time to its last. Each group's `times` must be in order. */
export function periodsOf(
  verb: string,
  times: Float64Array,
  groups: Division,
  span: Duration,
  zone: Zone,
): Periods {
  const { first, last, hasNull } = extents(times, groups);
  let expected = 0;
  for (let g = 0; g < first.length; g++)
    expected += hasNull[g] + (Math.ceil((last[g] - first[g]) / span.length + 1) || 0);
  let starts = allocate(Float64Array, requireRows(verb, expected, LONGER_SPAN));
  let count = 0;
  const push = (start: number): void => {
    // Short months and days can make more periods than expected.
    if (count === starts.length) {
      const longer = allocate(Float64Array, count + (count >> 3) + 8);
      longer.set(starts);
      starts = longer;
    }
    starts[count++] = start;
  };
  const offsets = allocate(Int32Array, first.length + 1);
  for (let g = 0; g < first.length; g++) {
    if (first[g] === first[g])
      for (
        let start = floorTime(first[g], span, zone);
        start <= last[g];
        start = nextPeriod(start, span, zone)
      )
        push(start);
    if (hasNull[g]) push(NaN);
    offsets[g + 1] = count;
  }
  const owners = allocate(Int32Array, count);
  for (let g = 0, p = 0; g < first.length; g++) while (p < offsets[g + 1]) owners[p++] = g;
  const ids = groups ? assignInGroups(times, groups.ids, starts, offsets) : assign(times, starts, count);
  return { ids, starts: starts.subarray(0, count), owners };
}

function extents(
  times: Float64Array,
  groups: Division,
): { first: Float64Array; last: Float64Array; hasNull: Uint8Array } {
  const count = groups?.count ?? 1;
  const [first, last] = [allocate(Float64Array, count).fill(NaN), allocate(Float64Array, count).fill(NaN)];
  const hasNull = allocate(Uint8Array, count);
  if (groups === null) {
    let end = times.length;
    while (end > 0 && times[end - 1] !== times[end - 1]) end--;
    if (end > 0) [first[0], last[0]] = [times[0], times[end - 1]];
    hasNull[0] = Number(end < times.length);
    return { first, last, hasNull };
  }
  const { ids } = groups;
  for (let i = 0; i < times.length; i++) {
    const g = ids[i];
    if (times[i] !== times[i]) hasNull[g] = 1;
    else {
      if (first[g] !== first[g]) first[g] = times[i];
      last[g] = times[i];
    }
  }
  return { first, last, hasNull };
}

function assign(times: Float64Array, starts: Float64Array, count: number): Int32Array {
  const ids = allocate(Int32Array, times.length);
  for (let p = 0, i = 0; p < count; p++) {
    // Every time comes before the period of the rows without one.
    const end =
      p + 1 === count
        ? times.length
        : firstFrom(times, i, starts[p + 1] === starts[p + 1] ? starts[p + 1] : Infinity);
    if (end - i > 16) ids.fill(p, i, end);
    else for (; i < end; i++) ids[i] = p;
    i = end;
  }
  return ids;
}

/** The first place from `low` on whose time is not before `limit`. It searches in growing strides. */
function firstFrom(times: Float64Array, low: number, limit: number): number {
  let stride = 1;
  for (; low + stride <= times.length && times[low + stride - 1] < limit; stride *= 2) low += stride;
  while ((stride >>= 1) > 0)
    if (low + stride <= times.length && times[low + stride - 1] < limit) low += stride;
  return low;
}

function assignInGroups(
  times: Float64Array,
  groupIds: Int32Array,
  starts: Float64Array,
  offsets: Int32Array,
): Int32Array {
  const ids = allocate(Int32Array, times.length);
  const current = offsets.slice();
  for (let i = 0; i < times.length; i++) {
    const time = times[i];
    const g = groupIds[i];
    const end = offsets[g + 1];
    let p = time === time ? current[g] : end - 1;
    while (p + 1 < end && starts[p + 1] <= time) p++;
    ids[i] = current[g] = p;
  }
  return ids;
}

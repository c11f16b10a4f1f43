import { type Data, floatData } from "../../storage/data.js";
import { gatherFloat64, gatherInt32 } from "../../storage/gather.js";
import { allocate } from "../../storage/memory.js";
import { allValid, isValid, setNull, type Validity } from "../../storage/validity.js";
import { Groups } from "../keys/groups.js";
import { sortRows } from "../keys/sort-rows.js";
import { asNumbers } from "../statistics/as-numbers.js";
import type { Division } from "../statistics/blocks.js";
import { hasCells } from "../../types/column-type.js";

/**
 * A column of times or numbers as doubles, with NaN for null. The loops of this folder call them all times.
 * Gives `undefined` for another type, and for bigints that a double would round.
 */
export function timesOf(data: Data): Float64Array | undefined {
  if (data.type === "object" && data.nullCount === data.length)
    return allocate(Float64Array, data.length).fill(NaN);
  const numbers = hasCells(data, "Date") ? data : asNumbers(data);
  if (!numbers) return undefined;
  const { values, validity } = numbers;
  if (validity === null && values instanceof Float64Array) return values;
  const times = allocate(Float64Array, data.length);
  times.set(values);
  if (validity !== null) for (let i = 0; i < times.length; i++) if (!isValid(validity, i)) times[i] = NaN;
  return times;
}

/** Storage never changes, so a column that was found in order stays so. */
const ascending = new WeakSet<Float64Array>();

function isAscending(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++)
    if (!(times[i - 1] <= times[i]) && times[i] === times[i]) return false;
  return true;
}

/** Whether each group's rows are in time order already, with NaN last. */
function isInOrder(times: Float64Array, groups: Division): boolean {
  if (ascending.has(times) || (isAscending(times) && ascending.add(times))) return true;
  if (groups === null) return false;
  const { ids } = groups;
  const last = allocate(Float64Array, groups.count).fill(-Infinity);
  for (let i = 0; i < times.length; i++) {
    if (!(last[ids[i]] <= times[i]) && times[i] === times[i]) return false;
    last[ids[i]] = times[i];
  }
  return true;
}

/** An order of all rows that puts each group in time order, or `null` if the present one does. Ties keep theirs. */
export function timeOrder(times: Float64Array, groups: Division): Int32Array | null {
  return isInOrder(times, groups) ? null : sortRows([{ data: floatData(times) }], times.length);
}

/** The rows group after group. Group `g` is the run of places from `offsets[g]` up to `offsets[g + 1]`. */
export interface Runs {
  /** The row at each place, or `null` if no row had to move. */
  readonly rows: Int32Array | null;
  readonly offsets: Int32Array;
}

/** Runs that are each in time order. */
export interface Timeline extends Runs {
  /** The time at each place. NaN comes last in its run. */
  readonly times: Float64Array;
}

export function timelineOf(times: Float64Array, groups: Division): Timeline {
  const order = timeOrder(times, groups);
  if (groups === null)
    return {
      rows: order,
      times: order ? gatherFloat64(times, order) : times,
      offsets: Int32Array.of(0, times.length),
    };
  const { offsets, rows: places } = (
    order ? new Groups(gatherInt32(groups.ids, order), groups.count) : groups
  ).layout;
  const rows = order ? gatherInt32(order, places) : places;
  return { rows, times: gatherFloat64(times, rows), offsets };
}

/** The place in a run at which the rows without a time begin. */
export function endOfTimes({ times, offsets }: Timeline, run: number): number {
  let end = offsets[run + 1];
  while (end > offsets[run] && times[end - 1] !== times[end - 1]) end--;
  return end;
}

/** The reverse of `timesOf`: a column's values and validity. It takes over the array. */
export function withoutNaNs(times: Float64Array): [Float64Array, Validity] {
  const validity = allValid(times.length);
  for (let i = 0; i < times.length; i++) {
    if (times[i] === times[i]) continue;
    times[i] = 0;
    setNull(validity, i);
  }
  return [times, validity];
}

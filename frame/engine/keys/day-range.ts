import type { TimeData } from "../../storage/data.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { MS_PER_DAY } from "../../time/calendar.js";

/** Days since 1970. Both are included. */
export type DayRange = readonly [first: number, last: number];

const known = new WeakMap<TimeData, DayRange | undefined>();

/** The days that a column spans. Nothing if it has no value, or one that is not a midnight. */
export function dayRange(data: TimeData): DayRange | undefined {
  if (data.length < 1024) return scan(data.values, data.validity);
  if (!known.has(data)) known.set(data, scan(data.values, data.validity));
  return known.get(data);
}

function scan(values: Float64Array, validity: Validity): DayRange | undefined {
  let first = 2 ** 30;
  let last = -first;
  for (let i = 0; i < values.length; i++) {
    if (!isValid(validity, i)) continue;
    const day = (values[i] / MS_PER_DAY) | 0;
    if (day * MS_PER_DAY !== values[i]) return undefined;
    if (day < first) first = day;
    if (day > last) last = day;
  }
  return first <= last ? [first, last] : undefined;
}

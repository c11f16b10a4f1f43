// The getters of `Date`, on milliseconds since 1970, so that a loop makes no `Date` for each row.
import { PARTS, sinceMidnight } from "../time/parts.js";

export const DATE_PARTS: Readonly<Record<string, ((ms: number) => number) | undefined>> = {
  getTime: (ms) => ms,
  valueOf: (ms: number) => ms,
  getUTCFullYear: PARTS.year,
  getUTCMonth: (ms) => PARTS.month(ms) - 1,
  getUTCDate: PARTS.day,
  getUTCDay: (ms) => PARTS.weekday(ms) % 7,
  getUTCHours: PARTS.hour,
  getUTCMinutes: PARTS.minute,
  getUTCSeconds: PARTS.second,
  getUTCMilliseconds: (ms) => sinceMidnight(ms) % 1000,
};

const scratch = new Date(0);

/** For a method that needs the machine's time zone, or that formats. */
export function onScratchDate(method: (this: Date) => unknown): (ms: number) => unknown {
  return (ms) => {
    scratch.setTime(ms);
    return method.call(scratch);
  };
}

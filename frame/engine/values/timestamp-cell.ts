import { Passthrough } from "../../handles/passthrough.js";
import { MS_PER_DAY } from "../../time/calendar.js";

class Stamped extends Passthrough {
  readonly #ms: number;

  constructor(date: Date, ms: number) {
    super(date);
    this.#ms = ms;
  }

  static msOf(date: Date): number | undefined {
    return #ms in date ? date.#ms : undefined;
  }
}

/**
 * The `Date` for a cell of a timestamp column. A `Date` has no microseconds, and one at midnight looks like a cell of a
 * date column. So these two kinds carry their stored value, and a column that is made of them loses nothing.
 */
export function timestampCell(ms: number): Date {
  const whole = Math.floor(ms);
  const date = new Date(whole);
  if (whole !== ms || Number.isInteger(ms / MS_PER_DAY)) new Stamped(date, ms);
  return date;
}

/** The stored value that a `Date` carries, unless a setter has changed the `Date` since. */
export function storedTimestamp(date: Date): number | undefined {
  const ms = Stamped.msOf(date);
  return ms !== undefined && Math.floor(ms) === date.getTime() ? ms : undefined;
}

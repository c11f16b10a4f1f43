import { showValue } from "../../messages/error.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { MAX_INSTANT, MS_PER_DAY } from "../../time/calendar.js";
import type { Zone } from "../../time/zone.js";

/** Turns the clock times of a column into instants, and notes the first that the zone skips or repeats. */
export class LocalTimes {
  /** What to tell the user, if a time had no single meaning. */
  guess: string | undefined;

  constructor(private readonly zone: Zone) {}

  instantAt(clock: number): number {
    const { zone } = this;
    const instant = zone.instantAt(clock);
    if (this.guess !== undefined) return instant;
    const [offset, later] = [zone.offsetAt(instant), zone.offsetAt(instant + MS_PER_DAY)];
    const isSkipped = Math.abs(instant + offset - clock) >= 1;
    if (isSkipped || (later < offset && zone.offsetAt(clock - later) === later)) {
      const shown = showValue(new Date(clock)).slice(0, -5).replace("T", " ");
      this.guess = isSkipped
        ? `${shown} is skipped by the clocks of ${zone.name}. Such times were moved forward by the gap.`
        : `${shown} occurs twice in ${zone.name}. Such times were read as the first of the two.`;
    }
    return instant;
  }

  /** A copy of `clocks` as instants. Rows that are null or beyond the range of a `Date` stay as they are. */
  instantsAt(clocks: Float64Array, validity: Validity): Float64Array {
    return clocks.map((clock, i) =>
      isValid(validity, i) && Math.abs(clock) < MAX_INSTANT ? this.instantAt(clock) : clock,
    );
  }
}

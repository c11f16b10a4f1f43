import { MAX_INSTANT, MS_PER_DAY } from "./calendar.js";

/** The offsets of this many days in a row, 179 years, fit the cache together. */
const CACHED_DAYS = 1 << 16;

/** A time zone: converts between instants and what its clocks show, both in milliseconds since 1970. */
export class Zone {
  /** For each day: its number plus a half, the offset at its start, when that changes, and the offset after. */
  readonly #days: Float64Array;
  readonly #rules: Intl.DateTimeFormat | undefined;
  readonly #fixedOffset: number;

  /** `rules` is a fixed offset in milliseconds, or a format that prints the zone's offset as `GMT+01:00`. */
  constructor(
    readonly name: string,
    rules: Intl.DateTimeFormat | number,
  ) {
    this.#rules = typeof rules === "number" ? undefined : rules;
    this.#fixedOffset = typeof rules === "number" ? rules : 0;
    this.#days = new Float64Array(this.#rules ? 4 * CACHED_DAYS : 0);
  }

  /** Whether the offset never changes, so that every day has 24 hours. */
  get isFixed(): boolean {
    return this.#rules === undefined;
  }

  /** How far the clocks are ahead of UTC at an instant. */
  offsetAt(instant: number): number {
    if (this.#rules === undefined) return this.#fixedOffset;
    const days = this.#days;
    const day = Math.floor(instant / MS_PER_DAY);
    const at = (day & (CACHED_DAYS - 1)) << 2;
    if (days[at] !== day + 0.5) this.#learn(day, at);
    return instant < days[at + 2] ? days[at + 1] : days[at + 3];
  }

  clockAt(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /**
   * The instant at which the clocks show this time. A repeated time gives the first of the two. A skipped one moves
   * forward by the length of the gap, so 02:30 becomes 03:30.
   */
  instantAt(clock: number): number {
    if (this.#rules === undefined) return clock - this.#fixedOffset;
    const before = this.offsetAt(clock - MS_PER_DAY);
    if (this.offsetAt(clock - before) === before) return clock - before;
    const after = this.offsetAt(clock + MS_PER_DAY);
    return clock - (this.offsetAt(clock - after) === after ? after : before);
  }

  /** The first instant at which the clocks show this time or a later one. */
  firstInstantFrom(clock: number): number {
    const instant = this.instantAt(clock);
    const skipped = this.clockAt(instant) - clock;
    return skipped > 0 ? this.changeBetween(instant - skipped, instant) : instant;
  }

  /** The instant at which the offset changes, between two that have different offsets. */
  changeBetween(from: number, to: number): number {
    return findChange(from, to, (instant) => this.offsetAt(instant));
  }

  /** No zone has changed its offset twice within a day, so a day's two ends tell whether it has a change. */
  #learn(day: number, at: number): void {
    const ask = (instant: number): number => askOffset(this.#rules!, instant);
    const [start, end] = [day * MS_PER_DAY, (day + 1) * MS_PER_DAY];
    const [first, last] = [ask(start), ask(end)];
    this.#days.set([day + 0.5, first, first === last ? end : findChange(start, end, ask), last], at);
  }
}

function findChange(from: number, to: number, offsetAt: (instant: number) => number): number {
  const last = offsetAt(to);
  let [low, high] = [Math.floor(from), Math.floor(to)];
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (offsetAt(middle) === last) high = middle;
    else low = middle;
  }
  return high;
}

function askOffset(rules: Intl.DateTimeFormat, instant: number): number {
  const text = rules.format(Math.max(-MAX_INSTANT, Math.min(MAX_INSTANT, instant || 0)));
  return offsetIn(text.slice(text.indexOf("GMT") + 3));
}

/** The milliseconds of an offset such as `+01:00`, `-0430` or `+02`. Without a sign, as in `Z`, it is 0. */
export function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([-+−])(\d\d):?(\d\d)?:?(\d\d)?/.exec(text) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === "+" ? size : 0 - size;
}

export const UTC: Zone = new Zone("UTC", 0);

import type { Message } from "./wire.js";

export interface Arrival {
  readonly request: Message;
  /** When it came, by `performance.now()`. */
  readonly time: number;
}

/** Dates in headers are rounded to this many milliseconds, at worst. */
const DATE_PRECISION = 2;
/** A request is not believed to be under way for longer than this many milliseconds. */
const LONGEST_FLIGHT = 1000;

/**
 * Tells which requests were sent before their sender could know that `failed` had failed: those that wait
 * here now, and those still on their way. Only differences of dates are used, so the clocks need not agree.
 */
export function sentBeforeFailureOf(failed: Arrival): (arrival: Arrival) => boolean {
  const now = performance.now();
  return ({ request: { header }, time }) => {
    if (time <= now) return true;
    if (time > now + LONGEST_FLIGHT || header.session !== failed.request.header.session) return false;
    const hasFraction = /\.\d{3}/.test(header.date);
    const sentAfter = Date.parse(header.date) - Date.parse(failed.request.header.date);
    return hasFraction && sentAfter > 0 && sentAfter < now - failed.time - DATE_PRECISION;
  };
}

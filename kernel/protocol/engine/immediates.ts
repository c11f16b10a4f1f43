import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers";

type Callback = (...args: unknown[]) => void;

/**
 * Has each `setImmediate` callback run in the tick right after its turn, which keeps their order.
 *
 * If an interrupt ends a callback in the middle of Node's queue of immediates, the queue is left pointing at an entry
 * that is already spent, and Node then throws on it for ever. The queue of ticks survives that.
 */
export function protectImmediates(): void {
  const schedule = timers.setImmediate;
  const { nextTick } = process;
  function setImmediate(callback: Callback, ...args: unknown[]): NodeJS.Immediate {
    // Node's own function gives the usual error for anything else.
    return schedule(typeof callback === "function" ? () => nextTick(callback, ...args) : callback);
  }
  // This keeps `util.promisify(setImmediate)` working.
  Object.setPrototypeOf(setImmediate, schedule);
  Object.assign(globalThis, { setImmediate });
  Object.assign(timers, { setImmediate });
  syncBuiltinESMExports();
}

// A promise is truthy and is no value for a cell, so a callback that gives one would give a silently wrong result.
import { requireFunction } from "../../messages/arguments.js";
import { AsyncCallbackError } from "../../messages/error.js";

const AsyncFunction = (async (): Promise<void> => {}).constructor;

/** Refuses an async function before it is called. */
export function requireSynchronous<F>(verb: string, callback: F): F {
  if (requireFunction(verb, "the callback", callback) instanceof AsyncFunction)
    throw new AsyncCallbackError(verb);
  return callback;
}

/** A callback's result, unless it is a promise, as that of `r => isOk(r.a)` is when `isOk` is async. */
export function refusePromise<R>(verb: string, result: R): R {
  if (typeof result !== "object" || !(result instanceof Promise)) return result;
  // Nobody will await it, and an unhandled rejection would end the process.
  result.catch(() => {});
  throw new AsyncCallbackError(verb);
}

/** The callback behind both checks. */
export function synchronous<Args extends unknown[], R>(
  verb: string,
  callback: (...args: Args) => R,
): (...args: Args) => R {
  requireSynchronous(verb, callback);
  return (...args) => refusePromise(verb, callback(...args));
}

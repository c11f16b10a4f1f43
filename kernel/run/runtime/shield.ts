/**
 * Keeps an interrupt out of the kernel's own work.
 *
 * The watchdog thread ends a busy loop with `Runtime.terminateExecution`, which stops the main thread wherever
 * it is and runs no `finally` block. The two threads agree on a safe moment through one shared word.
 */

/** The main thread runs the kernel's own work. */
export const SHIELDED = -1;
/** The watchdog has decided to end what the main thread runs. */
export const TERMINATING = -2;

/** Any other value means exposed, and changes with each shielded call, so that the watchdog can tell progress. */
export const exposure = new Int32Array(new SharedArrayBuffer(4));

/**
 * Runs synchronous work that an interrupt must not cut short. It must not call the user's code.
 *
 * @example
 * const copy = shielded(() => structuredClone(process.versions));
 */
export function shielded<T>(work: () => T): T {
  let before = Atomics.load(exposure, 0);
  if (before === SHIELDED) return work();
  // Once the watchdog has decided, the termination is on its way: take it here, before the work starts.
  while (before === TERMINATING || Atomics.compareExchange(exposure, 0, before, SHIELDED) !== before) {
    before = Atomics.load(exposure, 0);
  }
  try {
    return work();
  } finally {
    Atomics.store(exposure, 0, (before + 1) & 0x3fffffff);
  }
}

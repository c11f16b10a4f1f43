import type { Failure } from "../../analysis/compiler/excerpt.js";

export const interrupted: Failure = {
  name: "Interrupted",
  message: "The cell was interrupted. The variables made so far are kept.",
  traceback: ["Interrupted. The variables made so far are kept."],
};

export type Ending<T> =
  | { readonly status: "returned"; readonly value: T }
  | { readonly status: "threw"; readonly error: unknown }
  | { readonly status: "interrupted" };

/**
 * Runs the user's code and waits for it or for an interrupt. It starts on a stack of its own, since an
 * interrupt of a busy loop discards the whole stack, and the caller must live to answer.
 */
export function interruptible<T>(signal: AbortSignal, work: () => T | Promise<T>): Promise<Ending<T>> {
  return new Promise((resolve) => {
    const end = (ending: Ending<T>): void => {
      signal.removeEventListener("abort", stop);
      resolve(signal.aborted ? { status: "interrupted" } : ending);
    };
    const stop = (): void => end({ status: "interrupted" });
    signal.addEventListener("abort", stop);
    setImmediate(() => {
      if (signal.aborted) return stop();
      new Promise<T>((settle) => settle(work())).then(
        (value) => end({ status: "returned", value }),
        (error: unknown) => end({ status: "threw", error }),
      );
    });
  });
}

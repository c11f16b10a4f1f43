import type { Kernel } from "@jupyterlab/services";

/** A running kernel, on this machine or on a Jupyter server. */
export interface KernelSession {
  readonly kernel: Kernel.IKernelConnection;
  /** Waits for `work`, but fails with the cause if the kernel or the way to it is lost first. */
  whileAlive<T>(work: Promise<T>): Promise<T>;
  /** Throws if some of the output so far was dropped on its way here. */
  requireAllOutput?(): void;
  interrupt(): Promise<void>;
  close(): Promise<void>;
}

/** Makes `whileAlive` from a promise of the reason why the kernel is gone. */
export function guard(lost: Promise<Error>): KernelSession["whileAlive"] {
  const waiting = new Set<(reason: Error) => void>();
  let reason: Error | undefined;
  void lost.then((error) => {
    reason = error;
    for (const reject of waiting) reject(error);
  });
  return (work) =>
    new Promise((resolve, reject) => {
      if (reason) reject(reason);
      waiting.add(reject);
      void work.then(resolve, reject).finally(() => waiting.delete(reject));
    });
}

/** `@jupyterlab/services` writes each connection and change of status to `console.debug`. */
export function silenceServices(): void {
  console.debug = () => {};
}

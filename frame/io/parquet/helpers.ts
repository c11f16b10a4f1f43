import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Answer, Order } from "./worker.js";

/** A thread takes about as long to start as this many values take to decode. */
const VALUES_PER_THREAD = 4_000_000;
const MAX_THREADS = 7;
/** A thread is kept this long for the next read, which then finds its code compiled. */
const IDLE_MS = 30_000;

const idle = new Map<Worker, NodeJS.Timeout>();

/**
 * Has other threads work on an order. One that fails simply ends, and leaves its job unanswered. `onChange` hears of
 * each answer and each end.
 */
export class Helpers {
  readonly #busy: Set<Worker> = new Set();

  constructor(order: Order, values: number, onChange: (answer?: Answer) => void) {
    const count = Math.min(
      availableParallelism() - 1,
      MAX_THREADS,
      order.jobs.length - 1,
      Math.floor(values / VALUES_PER_THREAD),
    );
    for (let worker; this.#busy.size < count && (worker = hire());) this.#employ(worker, order, onChange);
  }

  get busy(): boolean {
    return this.#busy.size > 0;
  }

  /** Ends the threads that are still at work. */
  cancel(): void {
    for (const worker of this.#busy) void worker.terminate();
  }

  #employ(worker: Worker, order: Order, onChange: (answer?: Answer) => void): void {
    const leave = (): void => {
      worker.off("message", receive).off("exit", leave);
      this.#busy.delete(worker);
      onChange();
    };
    const receive = (answer: Answer | null): void => {
      if (answer) return onChange(answer);
      leave();
      worker.unref();
      idle.set(worker, setTimeout(() => idle.delete(worker) && void worker.terminate(), IDLE_MS).unref());
    };
    this.#busy.add(worker);
    worker.on("message", receive).on("exit", leave).ref();
    worker.postMessage(order);
  }
}

function hire(): Worker | undefined {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    return worker;
  }
  try {
    const worker = new Worker(join(__dirname, "worker.js"), { execArgv: [], trackUnmanagedFds: false });
    return worker.on("error", () => {}).on("exit", () => idle.delete(worker));
  } catch {
    // Where threads are forbidden or used up, one does the work.
    return undefined;
  }
}

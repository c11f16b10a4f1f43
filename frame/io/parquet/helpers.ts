import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { ThreadPool } from "../system/thread-pool.js";
import type { LeafAnswer, LeafOrder } from "./worker.js";

/** A thread takes about as long to start as this many values take to decode. */
const VALUES_PER_THREAD = 4_000_000;

const pool = new ThreadPool<Worker>(startWorker, (worker) => void worker.terminate());

function startWorker(): Worker {
  const worker = new Worker(join(__dirname, "worker.js"), { execArgv: [], trackUnmanagedFds: false });
  return worker.on("error", () => {}).on("exit", () => pool.forget(worker));
}

/**
 * Has other threads work on an order. One that fails simply ends, and leaves its job unanswered. `onChange` hears of
 * each answer and each end.
 */
export class Helpers {
  readonly #busy: Set<Worker> = new Set();

  constructor(order: LeafOrder, values: number, onChange: (answer?: LeafAnswer) => void) {
    const wanted = Math.min(order.jobs.length - 1, values / VALUES_PER_THREAD);
    for (const worker of pool.hire(wanted)) this.#employ(worker, order, onChange);
  }

  get busy(): boolean {
    return this.#busy.size > 0;
  }

  /** Ends the threads that are still at work. */
  cancel(): void {
    for (const worker of this.#busy) void worker.terminate();
  }

  #employ(worker: Worker, order: LeafOrder, onChange: (answer?: LeafAnswer) => void): void {
    const leave = (): void => {
      worker.off("message", receive).off("exit", leave);
      this.#busy.delete(worker);
      onChange();
    };
    const receive = (answer: LeafAnswer | null): void => {
      if (answer) return onChange(answer);
      leave();
      worker.unref();
      pool.release(worker);
    };
    this.#busy.add(worker);
    worker.on("message", receive).on("exit", leave).ref();
    worker.postMessage(order);
  }
}

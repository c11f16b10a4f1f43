import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { ThreadPool } from "../system/thread-pool.js";
import type { Batch } from "../../engine/scan/scanner.js";
import type { ScanOrder } from "./worker.js";

/** A thread takes about as long to start as this many bytes take to scan. */
const BYTES_PER_THREAD = 8 * 2 ** 20;

const pool = new ThreadPool<Thread>(
  () => new Thread(),
  (thread) => thread.stop(),
);

/** A worker thread that scans ranges. If it fails for any reason, its ranges are scanned without it. */
export class Thread {
  ready: boolean = false;
  failed: boolean = false;
  /** Called when something has changed while the collecting thread was waiting. */
  wake: () => void = () => {};
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #waiting: ((batch: Batch) => void)[] = [];

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1.on("message", (message: Batch | "ready") => this.#receive(message));
    this.#worker = new Worker(join(__dirname, "worker.js"), {
      workerData: port2,
      transferList: [port2],
      execArgv: [],
    });
    this.#worker.on("error", () => {}).on("exit", () => this.stop());
  }

  /** The number of ranges that it has not answered. */
  get load(): number {
    return this.#waiting.length;
  }

  send(order: ScanOrder, done: (batch: Batch) => void): void {
    this.#waiting.push(done);
    this.#port.postMessage(order);
  }

  /** Takes in the answers so far, without a turn of the event loop. */
  poll(): void {
    for (let got; !this.failed && (got = receiveMessageOnPort(this.#port));)
      this.#receive(got.message as Batch);
  }

  hire(): this {
    this.#port.ref();
    this.#worker.ref();
    return this;
  }

  release(): void {
    // After an interrupt there is no telling which answer belongs to which range.
    if (this.load > 0) this.stop();
    this.wake = () => {};
    if (this.failed) return;
    this.#port.unref();
    this.#worker.unref();
    pool.release(this);
  }

  stop(): void {
    this.failed = true;
    pool.forget(this);
    this.#port.close();
    void this.#worker.terminate();
    this.wake();
  }

  #receive(message: Batch | "ready"): void {
    if (message === "ready") this.ready = true;
    else this.#waiting.shift()!(message);
    this.wake();
  }
}

/** As many threads as that many bytes are worth, for the caller alone until it releases them. */
export function hireThreads(bytes: number): Thread[] {
  return pool.hire(bytes / BYTES_PER_THREAD).map((thread) => thread.hire());
}

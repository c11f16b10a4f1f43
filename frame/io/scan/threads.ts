import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Batch } from "./scanner.js";
import type { Order } from "./worker.js";

/** A thread takes about as long to start as this many bytes take to scan. */
const BYTES_PER_THREAD = 8 * 2 ** 20;
/** With more, the collecting thread cannot keep up. */
const MAX_THREADS = 7;
/** A thread is kept this long for the next read, which then finds its code compiled. */
const IDLE_MS = 30_000;

const idle = new Set<Thread>();

/** A worker thread that scans ranges. If it fails for any reason, its ranges are scanned without it. */
export class Thread {
  ready: boolean = false;
  failed: boolean = false;
  /** Called when something has changed while the collecting thread was waiting. */
  wake: () => void = () => {};
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #waiting: ((batch: Batch) => void)[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1.on("message", (message: Batch | "ready") => this.#receive(message));
    this.#worker = new Worker(join(__dirname, "worker.js"), {
      workerData: port2,
      transferList: [port2],
      execArgv: [],
    });
    this.#worker.on("error", () => {}).on("exit", () => this.#stop());
  }

  /** The number of ranges that it has not answered. */
  get load(): number {
    return this.#waiting.length;
  }

  send(order: Order, done: (batch: Batch) => void): void {
    this.#waiting.push(done);
    this.#port.postMessage(order);
  }

  /** Takes in the answers so far, without a turn of the event loop. */
  poll(): void {
    for (let got; !this.failed && (got = receiveMessageOnPort(this.#port));)
      this.#receive(got.message as Batch);
  }

  hire(): this {
    idle.delete(this);
    clearTimeout(this.#timer);
    this.#port.ref();
    this.#worker.ref();
    return this;
  }

  release(): void {
    // After an interrupt there is no telling which answer belongs to which range.
    if (this.load > 0) this.#stop();
    this.wake = () => {};
    if (this.failed) return;
    this.#port.unref();
    this.#worker.unref();
    this.#timer = setTimeout(() => this.#stop(), IDLE_MS).unref();
    idle.add(this);
  }

  #receive(message: Batch | "ready"): void {
    if (message === "ready") this.ready = true;
    else this.#waiting.shift()!(message);
    this.wake();
  }

  #stop(): void {
    this.failed = true;
    idle.delete(this);
    this.#port.close();
    void this.#worker.terminate();
    this.wake();
  }
}

/** As many threads as that many bytes are worth, for the caller alone until it releases them. */
export function hireThreads(bytes: number): Thread[] {
  const count = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(bytes / BYTES_PER_THREAD));
  const threads = [...idle].slice(0, count);
  try {
    while (threads.length < count) threads.push(new Thread());
  } catch {
    // Where threads are forbidden or used up, one does the work.
  }
  return threads.map((thread) => thread.hire());
}

import { availableParallelism } from "node:os";

/** With more, the collecting thread cannot keep up. */
const MOST_THREADS = 7;
/** A thread is kept this long for the next read, which then finds its code compiled. */
const IDLE_MS = 30_000;

/** Threads of one kind, started on demand and ended when they have been idle for a while. */
export class ThreadPool<T> {
  readonly #idle: Map<T, NodeJS.Timeout> = new Map();

  constructor(
    private readonly start: () => T,
    private readonly end: (thread: T) => void,
  ) {}

  /** Up to that many threads, for the caller alone until it releases them. One core is left for the caller. */
  hire(wanted: number): T[] {
    const count = Math.max(0, Math.min(availableParallelism() - 1, MOST_THREADS, Math.floor(wanted)));
    const threads = [...this.#idle.keys()].slice(0, count);
    for (const thread of threads) this.forget(thread);
    try {
      while (threads.length < count) threads.push(this.start());
    } catch {
      // Where threads are forbidden or used up, one does the work.
    }
    return threads;
  }

  release(thread: T): void {
    const retire = (): void => {
      this.forget(thread);
      this.end(thread);
    };
    this.#idle.set(thread, setTimeout(retire, IDLE_MS).unref());
  }

  /** Makes sure that the thread is not hired again, as when it has ended by itself. */
  forget(thread: T): void {
    clearTimeout(this.#idle.get(thread));
    this.#idle.delete(thread);
  }
}

import { TypeframeError } from "../../messages/error.js";
import { host, type Progress } from "../../messages/host.js";
import { arrangeNotices } from "../../messages/notices.js";

/** Work that ends sooner than this shows no progress bar. */
const QUIET_MS = 300;
const TURN_MS = 50;

/** What the tasks of one read of many files share. */
export interface FileBatch {
  /** The notices so far, without their files' names. Each is shown for the first file only. */
  readonly notices: Set<string>;
  /** Where the earlier JSON pages had their records. */
  recordsAt?: readonly string[];
}

/** One read or write, as the user watches it and may interrupt it. */
export class Task {
  readonly signal: AbortSignal | undefined;
  batch: FileBatch | undefined;
  readonly #started: number = performance.now();
  #lastTurn: number = this.#started;
  #progress: Progress | undefined;
  readonly #notices: string[] = [];
  #guards: number = 0;

  /** A silent task tells the user nothing, and is not theirs to interrupt. */
  constructor(
    readonly verb: string,
    readonly label: string,
    readonly silent: boolean = false,
    signal?: AbortSignal,
  ) {
    const signals = [signal, silent ? undefined : host.signal()].filter((each) => each !== undefined);
    this.signal = signals.length > 1 ? AbortSignal.any(signals) : signals[0];
  }

  /** Await this between pieces of long work: it shows progress, lets events run, and throws after an interrupt. */
  async step(done: number, total?: number): Promise<void> {
    const now = performance.now();
    if (now - this.#lastTurn >= TURN_MS) {
      if (!this.silent && now - this.#started >= QUIET_MS) {
        (this.#progress ??= host.progress(`${this.verb} ${this.label}`)).update(done, total);
      }
      await new Promise(setImmediate);
      this.#lastTurn = performance.now();
    }
    this.throwIfInterrupted();
  }

  throwIfInterrupted(): void {
    if (!this.signal?.aborted) return;
    throw new TypeframeError(this.verb, `interrupted while at work on ${this.label}`, {
      cause: this.signal.reason,
    });
  }

  /** Notices are held back to be ordered and joined: until `guard` is done, or else until the running code yields. */
  notify(message: string): void {
    if (this.silent) return;
    if (this.#notices.push(message) === 1 && this.#guards === 0) queueMicrotask(() => this.#showNotices());
  }

  /**
   * Runs `work`, then `cleanUp` exactly once. An interrupt may end a busy loop without running its `finally` blocks,
   * so the interrupt itself cleans up too.
   */
  async guard<R>(work: () => Promise<R>, cleanUp: () => void): Promise<R> {
    let clean = false;
    const once = (): void => {
      if (clean) return;
      clean = true;
      cleanUp();
      if (--this.#guards === 0) this.#showNotices();
    };
    this.throwIfInterrupted();
    this.#guards++;
    this.signal?.addEventListener("abort", once);
    try {
      return await work();
    } catch (error) {
      this.throwIfInterrupted();
      throw error;
    } finally {
      this.signal?.removeEventListener("abort", once);
      once();
    }
  }

  end(): void {
    this.#progress?.end();
    this.#progress = undefined;
    this.#showNotices();
  }

  #showNotices(): void {
    for (const notice of arrangeNotices(this.#notices.splice(0), this.label)) {
      const wording = notice.replaceAll(this.label, "");
      if (this.batch?.notices.has(wording)) continue;
      this.batch?.notices.add(wording);
      host.notify(`${this.verb}: ${this.batch && wording === notice ? `in ${this.label}, ` : ""}${notice}`);
    }
  }
}

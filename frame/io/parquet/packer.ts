import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { ByteBuffer } from "../../engine/text/byte-buffer.js";
import { ThreadPool } from "../system/thread-pool.js";
import { CODECS } from "./codecs.js";
import type { PackOrder } from "./pack-worker.js";

/** A thread takes about as long to start as this many cells take to compress. */
const CELLS_PER_THREAD = 1_000_000;
/** The pages that the worker has in hand lie in a ring of this many bytes. */
const RING_BYTES = 16 * 2 ** 20;

interface Hand {
  readonly worker: Worker;
  /** It stays with its worker, since shared memory is freed only when both threads have collected it. */
  readonly ring: Uint8Array;
}

interface Sent {
  readonly body: Uint8Array;
  done(packed: Uint8Array): void;
  fail(error: unknown): void;
}

const pool = new ThreadPool<Hand>(startHand, ({ worker }) => void worker.terminate());

function startHand(): Hand {
  const worker = new Worker(join(__dirname, "pack-worker.js"), { execArgv: [], trackUnmanagedFds: false });
  const hand = { worker, ring: new Uint8Array(new SharedArrayBuffer(RING_BYTES)) };
  worker.on("error", () => {}).on("exit", () => pool.forget(hand));
  return hand;
}

/** Compresses pages: on another thread if the frame is large, and here when that thread is behind or has failed. */
export class Packer {
  #hand: Hand | undefined;
  readonly #sent: Sent[] = [];
  readonly #out: ByteBuffer = new ByteBuffer();

  constructor(
    readonly compression: string,
    cells: number,
  ) {
    [this.#hand] = pool.hire(compression === "none" ? 0 : Math.min(1, cells / CELLS_PER_THREAD));
    this.#hand?.worker.on("message", this.#receive).on("exit", this.#takeBack).ref();
  }

  /** `body` may be changed as soon as this returns. */
  pack(body: Uint8Array): Uint8Array | Promise<Uint8Array> {
    const start = this.#hand ? this.#freeStart(body.length) : -1;
    if (start < 0) return this.#packHere(body);
    const { worker, ring } = this.#hand!;
    const shared = ring.subarray(start, start + body.length);
    shared.set(body);
    worker.postMessage({ compression: this.compression, body: shared } satisfies PackOrder);
    const packed = new Promise<Uint8Array>((done, fail) => this.#sent.push({ body: shared, done, fail }));
    // A failure is thrown where the page is awaited, and until then must not count as unhandled.
    packed.catch(() => {});
    return packed;
  }

  /** Lets the thread go. One that is still at work is ended, and its pages are packed here. */
  readonly dismiss = (): void => {
    const hand = this.#hand;
    this.#hand = undefined;
    if (!hand) return;
    hand.worker.off("message", this.#receive);
    if (this.#sent.length > 0) return void hand.worker.terminate();
    hand.worker.off("exit", this.#takeBack).unref();
    pool.release(hand);
  };

  readonly #receive = (packed: Uint8Array): void => this.#sent.shift()?.done(packed);

  readonly #takeBack = (): void => {
    this.#hand = undefined;
    for (const { body, done, fail } of this.#sent.splice(0)) {
      try {
        done(this.#packHere(body));
      } catch (error) {
        fail(error);
      }
    }
  };

  #packHere(body: Uint8Array): Uint8Array {
    this.#out.at = 0;
    CODECS[this.compression].pack(body, this.#out);
    return new Uint8Array(this.#out.written());
  }

  /** Where in the ring there is room for `size` bytes, or -1. */
  #freeStart(size: number): number {
    if (this.#sent.length === 0) return size <= RING_BYTES ? 0 : -1;
    const [oldest, newest] = [this.#sent[0].body, this.#sent.at(-1)!.body];
    const next = 8 * Math.ceil((newest.byteOffset + newest.length) / 8);
    if (newest.byteOffset < oldest.byteOffset) return next + size <= oldest.byteOffset ? next : -1;
    return next + size <= RING_BYTES ? next : size <= oldest.byteOffset ? 0 : -1;
  }
}

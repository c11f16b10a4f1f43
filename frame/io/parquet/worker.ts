// The program of a worker thread: it takes leaves from a queue that it shares with the reading thread.
import { parentPort } from "node:worker_threads";
import type { Store } from "../sources/store.js";
import { loadZstd } from "../stored/zstd.js";
import { buffersFor, releaseLargeBuffers } from "./buffers.js";
import type { LeafJob, LeafValues } from "./leaf-job.js";
import { readLeaf } from "./leaf-reader.js";

export interface LeafOrder {
  readonly store: Store;
  readonly jobs: readonly LeafJob[];
  readonly zstd: boolean;
  /** The position of the next job that nobody has taken, then the kilobytes read so far. */
  readonly counters: Int32Array;
}

/** The last answer to an order is null. */
export interface LeafAnswer {
  readonly position: number;
  readonly values: LeafValues;
}

// V8 discards a thread's optimised code when it first gives a buffer away, so give one away before there is any.
const first = new ArrayBuffer(1);
structuredClone(first, { transfer: [first] });

parentPort!.on("message", async ({ store, jobs, zstd, counters }: LeafOrder) => {
  const buffers = buffersFor(store, zstd ? await loadZstd() : undefined);
  for (let position; (position = Atomics.add(counters, 0, 1)) < jobs.length;) {
    const steps = readLeaf(jobs[position], buffers);
    let step = steps.next();
    for (; !step.done; step = steps.next()) Atomics.add(counters, 1, step.value >> 10);
    const { words, validity, entries, repetitions, definitions } = step.value;
    const arrays = [words, validity ?? [], entries.bytes, entries.offsets, repetitions, definitions];
    const moved = arrays.flatMap((array) =>
      array.length > 0 ? [(array as Uint8Array).buffer as ArrayBuffer] : [],
    );
    parentPort!.postMessage({ position, values: step.value } satisfies LeafAnswer, moved);
  }
  releaseLargeBuffers();
  parentPort!.postMessage(null);
});

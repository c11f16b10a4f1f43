import type { Source } from "../sources/source.js";
import { loadZstd } from "../stored/zstd.js";
import { buffersFor, releaseLargeBuffers } from "./buffers.js";
import { Helpers } from "./helpers.js";
import type { LeafJob, LeafValues } from "./leaf-job.js";
import { readLeaf } from "./leaf-reader.js";

const WAKE_MS = 50;

function sum(jobs: readonly LeafJob[], field: "size" | "unpackedSize" | "count"): number {
  return jobs.flatMap((job) => job.chunks).reduce((total, chunk) => total + chunk[field], 0);
}

/** The values of each job's leaf, by the leaf's index. A large file's leaves are shared among threads. */
export async function decodeLeaves(
  source: Source,
  unordered: readonly LeafJob[],
): Promise<Map<number, LeafValues>> {
  const { store, task } = source;
  // With the largest first, the threads end at about the same time.
  const sizes = new Map(unordered.map((job) => [job, sum([job], "unpackedSize")]));
  const jobs = unordered.toSorted((a, b) => sizes.get(b)! - sizes.get(a)!);
  const kilobytes = sum(jobs, "size") / 1024;
  const zstd = jobs.some((job) => job.chunks.some((chunk) => chunk.codec === "ZSTD"));
  const buffers = buffersFor(store, zstd ? await loadZstd() : undefined);
  const counters = new Int32Array(new SharedArrayBuffer(8));
  const decoded = new Map<number, LeafValues>();
  const progress = (): Promise<void> => task.step(Math.min(kilobytes, Atomics.load(counters, 1)), kilobytes);
  const decode = async (job: LeafJob): Promise<void> => {
    const steps = readLeaf(job, buffers);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      Atomics.add(counters, 1, step.value >> 10);
      await progress();
    }
    decoded.set(job.leaf.index, step.value);
  };

  let wake = (): void => {};
  let position = counters[0]++;
  // Bytes in memory would have to be copied to each thread.
  const helpers = new Helpers(
    { store, jobs, zstd, counters },
    store.bytes ? 0 : sum(jobs, "count"),
    (answer) => {
      if (answer) decoded.set(jobs[answer.position].leaf.index, answer.values);
      wake();
    },
  );
  const work = async (): Promise<Map<number, LeafValues>> => {
    for (; position < jobs.length; position = Atomics.add(counters, 0, 1)) await decode(jobs[position]);
    while (decoded.size < jobs.length && helpers.busy) {
      await new Promise<void>((resolve) => setTimeout((wake = resolve), WAKE_MS).unref());
      await progress();
    }
    // What a thread failed at is done again here, where its error can be thrown.
    for (const job of jobs) if (!decoded.has(job.leaf.index)) await decode(job);
    return decoded;
  };
  return task.guard(work, () => {
    releaseLargeBuffers();
    if (decoded.size < jobs.length) helpers.cancel();
  });
}

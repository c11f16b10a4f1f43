import type { Source } from "../sources/source.js";
import { loadZstd } from "../stored/zstd.js";
import { Buffers, type LeafJob, type LeafValues, readLeaf } from "./leaf-reader.js";

/** The values of each job's leaf, by the leaf's index. */
export async function decodeLeaves(
  source: Source,
  jobs: readonly LeafJob[],
): Promise<Map<number, LeafValues>> {
  const chunks = jobs.flatMap((job) => job.chunks);
  const total = chunks.reduce((sum, chunk) => sum + chunk.size, 0);
  const buffers = new Buffers(
    source.store,
    chunks.some((chunk) => chunk.codec === "ZSTD") ? await loadZstd() : undefined,
  );
  const decoded = new Map<number, LeafValues>();
  let done = 0;
  for (const job of jobs) {
    const steps = readLeaf(job, buffers);
    let step = steps.next();
    for (; !step.done; step = steps.next())
      await source.task.step(Math.min(total, (done += step.value)), total);
    decoded.set(job.leaf.index, step.value);
  }
  return decoded;
}

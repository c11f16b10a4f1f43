import { totalmem } from "node:os";

const MEGABYTE = 2 ** 20;

/** The memory that this process may use, in megabytes: the machine's, or its container's limit. */
export function memoryLimit(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / MEGABYTE);
}

/**
 * Node stops at 2 to 4 GB of heap whatever the machine has. Cells get three quarters of the memory instead,
 * unless the user has chosen a size.
 */
export function heapFlags(chosen = `${process.env.NODE_OPTIONS} ${process.execArgv.join(" ")}`): string[] {
  if (/--max[-_]old[-_]space[-_]size/.test(chosen)) return [];
  return [`--max-old-space-size=${Math.floor(memoryLimit() * 0.75)}`];
}

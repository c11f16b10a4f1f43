import { freemem } from "node:os";

// The system grants memory that it does not have, and later kills the process that touches it.

/** Smaller arrays are always granted, so that a full kernel can still show what it holds. */
const SMALL = 2 ** 20;
/** Asking the system takes time, so it is asked once for this many bytes. */
const STEP = 32 * 2 ** 20;
const RESERVE = 2 * STEP;

let unchecked = 0;

/** Whether an array of this size can be filled. Garbage is collected before the answer is no. */
export function hasRoomFor(bytes: number): boolean {
  if (bytes < SMALL || (unchecked += bytes) < STEP) return true;
  // Twice, since a verb often makes two arrays before it touches either.
  const needed = 2 * bytes + RESERVE;
  if (needed > availableMemory()) {
    collectGarbage();
    if (needed > availableMemory()) return false;
  }
  unchecked = 0;
  return true;
}

function availableMemory(): number {
  // Only Linux counts the cache that it would give up; elsewhere the figure is far too low.
  if (process.platform !== "linux") return Infinity;
  // A container's own count of what is in use includes that cache too, so go by this process.
  return Math.min(freemem(), (process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
}

let collector: (() => void) | undefined = globalThis.gc;

function collectGarbage(): void {
  if (!collector) {
    process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
    collector = process.getBuiltinModule("node:vm").runInNewContext("gc") as () => void;
  }
  // Arrays are freed in the background, and the second collection waits for the first one's.
  collector();
  collector();
  trimHeap();
}

interface Koffi {
  load(library: null): { func(declaration: string): (padding: number) => number };
}

/** glibc keeps freed arrays of under 32 MB that lie below a live one, and the system counts them as in use. */
function trimHeap(): void {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, by a verb that cannot wait
    (require("koffi") as Koffi).load(null).func("int malloc_trim(size_t)")(0);
  } catch {
    // The optional package is missing, or the C library is not glibc.
  }
}

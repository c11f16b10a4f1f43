import { freemem } from "node:os";
import { TypeframeError } from "./error.js";
import { preferHugePages } from "./huge-pages.js";

export type Values = Int32Array | Uint32Array | Float64Array | BigInt64Array | Uint8Array | Uint16Array;

export interface ValuesType<A extends Values> {
  new (length: number): A;
  readonly BYTES_PER_ELEMENT: number;
}

/** Rows are addressed by 32-bit signed positions. */
export const MAX_ROWS: number = 2 ** 31 - 1;

// The system grants memory that it does not have, and later kills the process that touches it.
const WORTH_CHECKING = 64 * 2 ** 20;

/** A zeroed array for a column. Running out of memory is an ordinary error. */
export function allocate<A extends Values>(Type: ValuesType<A>, length: number): A {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  // Twice, since a verb often makes two arrays before it touches either.
  if (bytes > WORTH_CHECKING && 2 * bytes > availableMemory()) throw outOfMemory(length, bytes);
  try {
    const array = new Type(length);
    preferHugePages(array);
    return array;
  } catch (cause) {
    throw outOfMemory(length, bytes, cause);
  }
}

/** Checks the size of a result before it is made. */
export function requireRows(verb: string, rows: number, hint?: string): number {
  if (rows <= MAX_ROWS) return rows;
  const problem = `the result would have ${rows.toLocaleString("en")} rows, and a frame holds at most ${MAX_ROWS.toLocaleString("en")}`;
  throw new TypeframeError(verb, problem, { hint });
}

function availableMemory(): number {
  // Only Linux counts the cache that it would give up; elsewhere the figure is far too low.
  if (process.platform !== "linux") return Infinity;
  // A container's own count of what is in use includes that cache too, so go by this process.
  return Math.min(freemem(), (process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
}

function outOfMemory(length: number, bytes: number, cause?: unknown): TypeframeError {
  const size = `${length.toLocaleString("en")} values (${Math.ceil(bytes / 2 ** 20).toLocaleString("en")} MB)`;
  return new TypeframeError("out of memory", `no room for a column of ${size}`, {
    hint: "Select fewer columns or rows first, let go of frames you no longer need, or query the file with sql`...`.",
    cause,
  });
}

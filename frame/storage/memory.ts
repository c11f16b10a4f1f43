import { TypeframeError } from "../messages/error.js";
import { hasRoomFor } from "./free-memory.js";

export type Values = Int32Array | Uint32Array | Float64Array | BigInt64Array | Uint8Array | Uint16Array;

export interface ValuesType<A extends Values> {
  new (length: number): A;
  readonly BYTES_PER_ELEMENT: number;
}

/** Rows are addressed by 32-bit signed positions. */
export const MAX_ROWS: number = 2 ** 31 - 1;

/** A zeroed array for a column. Running out of memory is an ordinary error. */
export function allocate<A extends Values>(Type: ValuesType<A>, length: number): A {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  if (!hasRoomFor(bytes)) throw outOfMemory(length, bytes);
  try {
    return new Type(length);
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

function outOfMemory(length: number, bytes: number, cause?: unknown): TypeframeError {
  const size = `${length.toLocaleString("en")} values (${Math.ceil(bytes / 2 ** 20).toLocaleString("en")} MB)`;
  return new TypeframeError("out of memory", `no room for a column of ${size}`, {
    hint: "Select fewer columns or rows first, let go of frames you no longer need, or query the file with sql`...`.",
    cause,
  });
}

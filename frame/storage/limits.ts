import { TypeframeError } from "../messages/error.js";

/** The most columns that a file may give a frame, or one group of it. Excel stops at 16,384. */
export const MAX_COLUMNS: number = 100_000;

/** The most bytes that one row or record of a text file may take. */
export const MAX_RECORD_BYTES: number = 256 * 2 ** 20;

/** Compressed data may always unpack to this much. */
const ALWAYS_UNPACKS: number = 256 * 2 ** 20;

/** Tables shrink 3 to 30 times, and very repetitive ones 100 times. A file made to exhaust memory shrinks 1,000 times. */
const MAX_RATIO: number = 250;

/** How large `packed` compressed bytes may become. `maxBytes` is the user's option of that name. */
export function unpackedLimit(packed: number, maxBytes?: number): number {
  return maxBytes ?? Math.max(ALWAYS_UNPACKS, packed * MAX_RATIO);
}

export function requireUnpacked(verb: string, label: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new TypeframeError(verb, `${label} unpacks to more than ${showBytes(limit)}`, {
    hint: "If you trust the file, raise the limit with the option maxBytes.",
  });
}

export function requireColumnCount(verb: string, label: string, count: number, hint?: string): void {
  if (count <= MAX_COLUMNS) return;
  const limit = MAX_COLUMNS.toLocaleString("en");
  throw new TypeframeError(verb, `${label} has more than ${limit} columns, which is the limit`, { hint });
}

export function showBytes(bytes: number): string {
  if (bytes < 2 ** 20) return `${bytes.toLocaleString("en")} bytes`;
  return `${Math.round(bytes / 2 ** 20).toLocaleString("en")} MB`;
}

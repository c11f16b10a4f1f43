import { withSource } from "../../io/sources/open.js";
import type { Source } from "../../io/sources/source.js";

/** Text has no metadata, so its types come from its rows: from all of them if the files have at most this many bytes. */
export const SAMPLE_BYTES: number = 32 * 2 ** 20;

/** Opens the start of a file. A reader of this source is silent, and stops after its first rows. */
export function withHead<R>(
  path: string,
  use: (source: Source) => Promise<R>,
  bytes: number = 4 * 2 ** 20,
): Promise<R> {
  return withSource("scan", path, {}, (source) => use(source.upTo(bytes)), bytes);
}

/** Whether the files are small enough, once unpacked, to be typed by all of their rows. */
export async function areSmall(paths: readonly string[]): Promise<boolean> {
  let left = SAMPLE_BYTES;
  for (const path of paths) {
    left -= await withHead(path, async (source) => source.size, left);
    if (left <= 0) return false;
  }
  return true;
}

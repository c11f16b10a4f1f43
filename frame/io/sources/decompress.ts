import { pipeline, Readable } from "node:stream";
import { TypeframeError } from "../../messages/error.js";
import { requireUnpacked, unpackedLimit } from "../limits.js";
import type { Task } from "../task.js";
import { piecesOf, readRange, type Store } from "./store.js";

export function isGzip(store: Store): boolean {
  const [first, second, method] = readRange(store, 0, 3);
  return first === 0x1f && second === 0x8b && (method ?? 8) === 8;
}

/** The unpacked bytes. With `enough`, it stops once it has given that many. */
export async function* gunzip(
  task: Task,
  store: Store,
  maxBytes: number | undefined,
  enough: number = Infinity,
): AsyncGenerator<Uint8Array> {
  const unzip = (await import("node:zlib")).createGunzip({ chunkSize: 2 ** 18 });
  const limit = unpackedLimit(store.size, maxBytes);
  let size = 0;
  try {
    // A failure of the pipeline also ends the loop below, which reports it.
    pipeline(Readable.from(piecesOf(store), { highWaterMark: 1 }), unzip, () => {});
    for await (const chunk of unzip as AsyncIterable<Buffer>) {
      requireUnpacked(task.verb, task.label, (size += chunk.length), limit);
      await task.step(unzip.bytesWritten, store.size);
      yield chunk;
      if (size >= enough) return;
    }
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.startsWith("Z_")) throw cause;
    const problem =
      code === "Z_BUF_ERROR" ? "is cut off: its gzip data ends too soon" : `is damaged gzip: ${message}`;
    throw new TypeframeError(task.verb, `${task.label} ${problem}`, {
      hint: "Copy or download it again.",
      cause,
    });
  }
}

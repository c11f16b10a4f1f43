import { pipeline, Readable, type Transform } from "node:stream";
import { TypeframeError } from "../../messages/error.js";
import { requireUnpacked } from "../../storage/limits.js";
import type { Task } from "../system/task.js";
import { readRange, type Store } from "./store.js";

/** A compression, by its name in HTTP's `Content-Encoding`. */
export type Compression = "gzip" | "deflate" | "br";

export function isGzip(store: Store): boolean {
  const [first, second, method] = readRange(store, 0, 3);
  return first === 0x1f && second === 0x8b && (method ?? 8) === 8;
}

/** The unpacked bytes. `limit` gives the most that they may come to, and is asked again for each piece. */
export async function* decompress(
  task: Task,
  compression: Compression,
  packed: AsyncGenerator<Uint8Array>,
  limit: () => number,
): AsyncGenerator<Uint8Array> {
  const first = await packed.next();
  if (first.done) return;
  const decoder = await decoderFor(compression, first.value[0]);
  let size = 0;
  try {
    decoder.write(first.value);
    // A failure of the pipeline also ends the loop below, which reports it.
    pipeline(Readable.from(packed, { highWaterMark: 1 }), decoder, () => {});
    for await (const chunk of decoder as AsyncIterable<Buffer>) {
      requireUnpacked(task.verb, task.label, (size += chunk.length), limit());
      task.throwIfInterrupted();
      yield chunk;
    }
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!/^(Z_|ERR__ERROR_)/.test(code ?? "")) throw cause;
    const name = compression === "br" ? "Brotli" : compression;
    const problem =
      code === "Z_BUF_ERROR"
        ? `is cut off: its ${name} data ends too soon`
        : `is damaged ${name}: ${message}`;
    throw new TypeframeError(task.verb, `${task.label} ${problem}`, {
      hint: "Copy or download it again.",
      cause,
    });
  }
}

async function decoderFor(compression: Compression, firstByte: number): Promise<Transform> {
  const zlib = await import("node:zlib");
  const options = { chunkSize: 2 ** 18 };
  if (compression === "gzip") return zlib.createGunzip(options);
  if (compression === "br") return zlib.createBrotliDecompress(options);
  // HTTP's deflate has a zlib header, whose first byte ends in 8. Some servers leave the header out.
  return (firstByte & 15) === 8 ? zlib.createInflate(options) : zlib.createInflateRaw(options);
}

import type { IncomingMessage } from "node:http";
import { TypeframeError } from "../../messages/error.js";
import { unpackedLimit } from "../../storage/limits.js";
import type { Task } from "../system/task.js";
import { type Compression, decompress } from "./decompress.js";
import { request } from "./request.js";
import type { SourceOptions } from "./source.js";
import { memoryStore, type Scratch, type Store } from "./store.js";

const DEFAULT_TIMEOUT_MS = 30_000;

/** An input's bytes, with what its sender says of them. */
export interface Downloaded {
  readonly store: Store;
  /** The media type, such as `text/csv; charset=utf-8`. */
  readonly contentType?: string;
  /** How many bytes were sent, if they have been unpacked since. */
  readonly packedSize?: number;
}

/** The body at a URL. The time-out counts silence, so a slow download that keeps coming is not cut off. */
export async function download(
  task: Task,
  scratch: Scratch,
  url: URL,
  options: SourceOptions,
): Promise<Downloaded> {
  const { timeout = DEFAULT_TIMEOUT_MS } = options;
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), Math.min(timeout, 2 ** 31 - 1));
  const signal = task.signal ? AbortSignal.any([task.signal, silence.signal]) : silence.signal;
  let received = 0;

  const failure = (problem: string, cause: unknown): TypeframeError => {
    if (cause instanceof TypeframeError) return cause;
    if (silence.signal.aborted) {
      return new TypeframeError(task.verb, `timed out: ${task.label} sent nothing for ${timeout / 1000} s`, {
        hint: "Try again, or wait longer with the option timeout, in milliseconds.",
      });
    }
    const { message, code } = ((cause as Error).cause ?? cause) as NodeJS.ErrnoException;
    const reason = message === "aborted" ? "the connection closed" : message || code;
    return new TypeframeError(task.verb, `${problem}: ${reason}`, { cause });
  };
  const unreachable = (cause: unknown): never => {
    throw failure(`cannot reach ${task.label}`, cause);
  };
  async function* bodyOf(response: IncomingMessage, total: number | undefined): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of response as AsyncIterable<Buffer>) {
        timer.refresh();
        await task.step((received += chunk.length), total);
        yield chunk;
      }
      // A body that has no stated length seems to end well when its connection is aborted.
      signal.throwIfAborted();
    } catch (cause) {
      const bytes = received.toLocaleString("en");
      throw failure(`the download of ${task.label} was cut off after ${bytes} bytes`, cause);
    }
  }

  try {
    if (url.protocol === "data:") return await dataUrlContent(url).catch(unreachable);
    const response = await request(task, url, options, signal, () => timer.refresh()).catch(unreachable);
    const total = Number(response.headers["content-length"]) || undefined;
    const limit = (): number => unpackedLimit(total ?? received, options.maxBytes);
    const body = compressionsOf(response).reduceRight(
      (packed, compression) => decompress(task, compression, packed, limit),
      bodyOf(response, total),
    );
    const store = await scratch.spool(body);
    return { store, contentType: response.headers["content-type"], packedSize: received };
  } finally {
    clearTimeout(timer);
    silence.abort();
  }
}

async function dataUrlContent(url: URL): Promise<Downloaded> {
  const store = memoryStore(new Uint8Array(await (await fetch(url)).arrayBuffer()));
  return { store, contentType: url.pathname.slice(0, url.pathname.indexOf(",")) };
}

/** In the order in which the server applied them. Other words, such as `identity` or a stray `utf-8`, are ignored. */
function compressionsOf({ headers }: IncomingMessage): Compression[] {
  return (headers["content-encoding"] ?? "")
    .split(",")
    .map((name) => name.trim().toLowerCase().replace(/^x-/, ""))
    .filter((name) => name === "gzip" || name === "deflate" || name === "br");
}

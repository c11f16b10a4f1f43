import { createReadStream, statSync } from "node:fs";
import { isAnyArrayBuffer } from "node:util/types";
import { requireCount } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { fileError } from "../system/file-errors.js";
import { unpackedLimit } from "../../storage/limits.js";
import { Task } from "../system/task.js";
import { decompress, isGzip } from "./decompress.js";
import { type Downloaded, download } from "./download.js";
import { locateFile, type Location } from "./locate.js";
import { type Input, Source, type SourceOptions } from "./source.js";
import { memoryStore, piecesOf, Scratch, type Store } from "./store.js";

/**
 * Opens an input for as long as `use` runs. With `peekBytes` it is silent, and unpacks only about that much of a
 * gzipped file.
 */
export async function withSource<R>(
  verb: string,
  input: Input,
  options: SourceOptions,
  use: (source: Source) => Promise<R>,
  peekBytes?: number,
): Promise<R> {
  if (options.timeout !== undefined) requireCount(verb, "timeout", options.timeout, 1);
  if (options.maxBytes !== undefined && options.maxBytes !== Infinity)
    requireCount(verb, "maxBytes", options.maxBytes, 1);
  const place = placeOf(verb, input);
  const task = new Task(verb, place?.label ?? "the data", peekBytes !== undefined, options.signal);
  const scratch = new Scratch();
  const work = async (): Promise<R> => {
    const content = await contentOf(task, scratch, place, input, options);
    let { store } = content;
    if (isGzip(store)) {
      const limit = unpackedLimit(content.packedSize ?? store.size, options.maxBytes);
      store = await scratch.spool(gunzip(task, store, limit, peekBytes));
    }
    const source = new Source(task, store, place?.extension ?? "", scratch, options, content.contentType);
    if (store.size === 0) throw source.error("is empty: it has 0 bytes");
    return use(source);
  };
  const cleanUp = (): void => {
    void scratch.close();
    task.end();
  };
  return task.guard(work, cleanUp).finally(() => scratch.close());
}

/** The unpacked bytes. With `enough`, it stops once it has given that many. */
async function* gunzip(
  task: Task,
  store: Store,
  limit: number,
  enough: number = Infinity,
): AsyncGenerator<Uint8Array> {
  let [read, size] = [0, 0];
  async function* packed(): AsyncGenerator<Uint8Array> {
    for (const piece of piecesOf(store)) {
      await task.step((read += piece.length), store.size);
      yield piece;
    }
  }
  for await (const chunk of decompress(task, "gzip", packed(), () => limit)) {
    yield chunk;
    if ((size += chunk.length) >= enough) return;
  }
}

function placeOf(verb: string, input: unknown): Location | undefined {
  if (ArrayBuffer.isView(input) || isAnyArrayBuffer(input) || input instanceof Blob) return undefined;
  if (typeof input === "string" && /\n|^\s*(\[\s*[[{]|\{\s*")/.test(input)) {
    throw new TypeframeError(
      verb,
      `a string is a path or a URL, but ${showValue(input)} looks like the data itself`,
      {
        hint: `Pass its bytes: ${verb}(Buffer.from(text)).`,
      },
    );
  }
  if (typeof input === "string" || input instanceof URL) return locateFile(verb, input);
  throw new TypeframeError(verb, `expected a path, a URL or bytes, but got ${showValue(input)}`, {
    hint: Array.isArray(input) ? "To make a frame of an array, use toDataFrame(...)." : undefined,
  });
}

async function contentOf(
  task: Task,
  scratch: Scratch,
  place: Location | undefined,
  input: Input,
  options: SourceOptions,
): Promise<Downloaded> {
  if (place === undefined) {
    if (ArrayBuffer.isView(input))
      return { store: memoryStore(new Uint8Array(input.buffer, input.byteOffset, input.byteLength)) };
    if (!(input instanceof Blob)) return { store: memoryStore(new Uint8Array(input as ArrayBuffer)) };
    return { store: memoryStore(new Uint8Array(await input.arrayBuffer())), contentType: input.type };
  }
  if (place.url) return download(task, scratch, place.url, options);
  try {
    const stats = statSync(place.path);
    if (stats.isFile() && stats.size > 0) return { store: scratch.open(place.path) };
    // A pipe has no size, and can be read only once.
    return { store: await scratch.spool(createReadStream(place.path, { signal: task.signal })) };
  } catch (cause) {
    throw fileError(task.verb, "read", place.path, cause);
  }
}

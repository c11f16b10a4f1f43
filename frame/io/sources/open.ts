import { createReadStream, statSync } from "node:fs";
import { isAnyArrayBuffer } from "node:util/types";
import { requireCount } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { fileError } from "../file-errors.js";
import { Task } from "../task.js";
import { download } from "./download.js";
import { gunzip, isGzip } from "./gunzip.js";
import { locate, type Location } from "./locate.js";
import { type Input, Source, type SourceOptions } from "./source.js";
import { memoryStore, Scratch, type Store } from "./store.js";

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
    let store = await storeOf(task, scratch, place, input, options);
    if (isGzip(store)) store = await scratch.spool(gunzip(task, store, options.maxBytes, peekBytes));
    const source = new Source(task, store, place?.extension ?? "", scratch, options);
    if (store.size === 0) throw source.error("is empty: it has 0 bytes");
    return use(source);
  };
  return task.guard(work, () => {
    scratch.close();
    task.end();
  });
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
  if (typeof input === "string" || input instanceof URL) return locate(verb, input);
  throw new TypeframeError(verb, `expected a path, a URL or bytes, but got ${showValue(input)}`, {
    hint: Array.isArray(input) ? "To make a frame of an array, use toDataFrame(...)." : undefined,
  });
}

async function storeOf(
  task: Task,
  scratch: Scratch,
  place: Location | undefined,
  input: Input,
  options: SourceOptions,
): Promise<Store> {
  if (place === undefined) {
    if (ArrayBuffer.isView(input))
      return memoryStore(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
    return memoryStore(
      new Uint8Array(input instanceof Blob ? await input.arrayBuffer() : (input as ArrayBuffer)),
    );
  }
  if (place.url) return scratch.spool(download(task, place.url, options));
  try {
    const stats = statSync(place.path);
    if (stats.isFile() && stats.size > 0) return scratch.open(place.path);
    // A pipe has no size, and can be read only once.
    return await scratch.spool(createReadStream(place.path, { signal: task.signal }));
  } catch (cause) {
    throw fileError(task.verb, "read", place.path, cause);
  }
}

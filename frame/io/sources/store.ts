import { closeSync, fstatSync, mkdtempSync, openSync, readSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Temporary } from "../system/temporary.js";

/** Bytes that can be read at any position, also by a worker thread: an open file, or memory. */
export type Store = { readonly size: number } & (
  | { readonly fd: number; readonly path: string; readonly bytes?: undefined }
  | { readonly bytes: Uint8Array; readonly path?: undefined }
);

export function memoryStore(bytes: Uint8Array): Store {
  return { size: bytes.length, bytes };
}

/** Fills `target` from `position` on, and gives the number of bytes, which is less only at the end. */
export function readAt(store: Store, target: Uint8Array, position: number): number {
  const length = Math.max(0, Math.min(target.length, store.size - position));
  if (store.bytes) {
    target.set(store.bytes.subarray(position, position + length));
    return length;
  }
  let done = 0;
  for (let got = -1; done < length && got !== 0; done += got) {
    got = readSync(store.fd, target, done, Math.min(length - done, 2 ** 30), position + done);
  }
  return done;
}

/** The bytes from `start` up to `end`, or up to the store's end. They may be the user's own: do not change them. */
export function readRange(store: Store, start: number, end: number): Buffer {
  const length = Math.max(0, Math.min(end, store.size) - start);
  if (store.bytes && length > 0)
    return Buffer.from(store.bytes.buffer, store.bytes.byteOffset + start, length);
  const target = Buffer.allocUnsafeSlow(length);
  return target.subarray(0, readAt(store, target, start));
}

/** A stream longer than this goes to a temporary file. */
const KEEP_IN_MEMORY = 8 * 2 ** 20;

/** Holds the files that one read opens or makes, until it is over. */
export class Scratch {
  readonly #fds: number[] = [];
  #folder: Temporary | undefined;
  #closed: boolean = false;

  open(path: string, flags: string = "r"): Store & { fd: number; path: string } {
    const fd = openSync(path, flags);
    this.#fds.push(fd);
    return { fd, path, size: fstatSync(fd).size };
  }

  /** Collects a stream. With `toFile`, the result is a file however short it is. */
  async spool(
    chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    toFile: boolean = false,
  ): Promise<Store> {
    const kept: Uint8Array[] = [];
    let file = toFile ? this.#temporary() : undefined;
    let size = 0;
    for await (const chunk of chunks) {
      if (this.#closed) break;
      size += chunk.length;
      kept.push(chunk);
      if (size > KEEP_IN_MEMORY) file ??= this.#temporary();
      if (file) for (const part of kept.splice(0)) writeFileSync(file.fd, part);
    }
    if (this.#closed) throw new Error("The read is over.");
    return file ? { ...file, size } : memoryStore(Buffer.concat(kept));
  }

  /** Closes and removes the files at once. The result is that of `Temporary.remove`. */
  close(): Promise<void> {
    this.#closed = true;
    for (const fd of this.#fds.splice(0)) closeSync(fd);
    return this.#folder?.remove() ?? Promise.resolve();
  }

  #temporary(): Store & { fd: number; path: string } {
    this.#folder ??= new Temporary(() => mkdtempSync(join(tmpdir(), "typeframe-")));
    return this.open(join(this.#folder.path, String(this.#fds.length)), "wx+");
  }
}

/** A store's bytes from `start` on, each piece in memory of its own. */
export function* piecesOf(store: Store, start: number = 0, size: number = 2 ** 20): Generator<Buffer> {
  for (let at = start; at < store.size; at += size) yield readRange(store, at, at + size);
}

import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  statSync,
} from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { TypeframeError } from "../../messages/error.js";
import { fileError } from "./file-errors.js";
import type { Task } from "./task.js";
import { Temporary } from "./temporary.js";

/** The disk is told to start on each this many bytes, so that little is left to wait for at the end. */
const FLUSH_BYTES = 8 * 2 ** 20;

/** The content of a file, piece by piece. A piece must stay unchanged until the piece after the next is asked for. */
export type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/**
 * Has `fill` write a temporary file beside `path`, and then renames it. Whatever fails or is interrupted, the old
 * file stays whole. A symbolic link keeps pointing at the file, and the file keeps its permissions.
 */
export async function replaceFile(
  task: Task,
  path: string,
  fill: (temporary: string) => Promise<void>,
): Promise<void> {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) {
      throw new TypeframeError(
        task.verb,
        `cannot write ${task.label}: it is ${old.isDirectory() ? "a folder" : "not a regular file"}`,
      );
    }
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : resolve(path);
    const temporary = new Temporary(() => {
      const name = join(dirname(target), `.typeframe-${crypto.randomUUID()}.tmp`);
      closeSync(openSync(name, "wx", old ? 0o600 : 0o666));
      return name;
    });
    const work = async (): Promise<void> => {
      await fill(temporary.path);
      const file = await open(temporary.path, "r+");
      await file.sync().finally(() => file.close());
      task.throwIfInterrupted();
      if (old) chmodSync(temporary.path, old.mode);
      renameSync(temporary.path, target);
    };
    const cleanUp = (): void => {
      void temporary.remove();
      task.end();
    };
    await task.guard(work, cleanUp).finally(() => temporary.remove());
  } catch (cause) {
    throw fileError(task.verb, "write", path, cause);
  }
}

/** Writes the pieces to `path` by way of `replaceFile`. */
export function writePieces(task: Task, path: string, pieces: Pieces, gzip: boolean): Promise<void> {
  return replaceFile(task, path, async (temporary) => {
    // "r+" makes no file, so none comes back after an interrupt has removed it.
    const file = await open(temporary, "r+");
    const work = async (): Promise<void> => {
      if (!gzip) return writeAll(task, file, pieces);
      const packer = (await import("node:zlib")).createGzip();
      await pipeline(copies(pieces), packer, (packed) => writeAll(task, file, packed), {
        signal: task.signal,
      });
    };
    // After an interrupt, only the guard is left to close the file. The last `close` reports a failure.
    await task
      .guard(work, () => task.signal?.aborted && file.close().catch(() => {}))
      .finally(() => file.close());
  });
}

/** A stream holds on to its pieces. */
async function* copies(pieces: Pieces): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) yield Buffer.from(piece);
}

/** Node's own threads write each piece and flush the file, while this thread makes the next piece. */
async function writeAll(task: Task, file: FileHandle, pieces: Pieces): Promise<void> {
  let writing: Promise<void> | undefined;
  let flushing: Promise<void> | undefined;
  let unflushed = 0;
  // A failure is thrown where the promise is awaited. Until then it must not count as unhandled.
  const started = (work: Promise<void>): Promise<void> => (work.catch(() => {}), work);
  for await (const piece of pieces) {
    await writing;
    task.throwIfInterrupted();
    writing = started(writeWhole(file, piece));
    if ((unflushed += piece.length) < FLUSH_BYTES) continue;
    flushing = started(flushing?.then(() => file.datasync()) ?? file.datasync());
    unflushed = 0;
  }
  await writing;
  await flushing;
}

async function writeWhole(file: FileHandle, piece: Uint8Array): Promise<void> {
  for (let at = 0; at < piece.length;)
    at += (await file.write(piece, at, Math.min(piece.length - at, 2 ** 30))).bytesWritten;
}

import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  createWriteStream,
  openSync,
  realpathSync,
  renameSync,
  statSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { TypeframeError } from "../../messages/error.js";
import { fileError } from "./file-errors.js";
import type { Task } from "./task.js";
import { Temporary } from "./temporary.js";

/** The content of a file, piece by piece. A piece must not be changed after it is given. */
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
    const packers = gzip ? [(await import("node:zlib")).createGzip()] : [];
    // "r+" makes no file, so none comes back after an interrupt has removed it.
    const streams = [pieces, ...packers, createWriteStream(temporary, { flags: "r+" })];
    await pipeline(streams as NodeJS.ReadWriteStream[], { signal: task.signal });
  });
}

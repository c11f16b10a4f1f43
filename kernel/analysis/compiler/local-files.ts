import { basename, dirname } from "node:path/posix";

/** One of the user's files as it was when a cell that used it ran. */
interface InUse {
  readonly version: string;
  readonly text: string;
  readonly imports: readonly string[];
}

/** The copies that were made of some files when one of them was edited. */
interface Archive {
  /** Files in memory that were written up to this tick import the copies. */
  readonly until: number;
  readonly copies: Readonly<Record<string, string>>;
}

/** A `LocalFiles` as plain data. */
export interface LocalFilesSnapshot {
  readonly inUse: readonly [string, InUse][];
  readonly archives: readonly Archive[];
}

const copyName = /\/__v\d+_([^/]*)$/;

/** The path of the file that a copy was made from. Any other path is its own original. */
export function originalOf(path: string): string {
  return path.replace(copyName, "/$1");
}

/**
 * Keeps the types of the user's files in step with the code that has run. A name that was imported before an edit holds
 * the old code, so the cells that ran until then get their types from a copy of the old text.
 */
export class LocalFiles {
  readonly #inUse: Map<string, InUse>;
  readonly #archives: Archive[];

  constructor(snapshot?: LocalFilesSnapshot) {
    this.#inUse = new Map(snapshot?.inUse);
    this.#archives = [...(snapshot?.archives ?? [])];
  }

  snapshot(): LocalFilesSnapshot {
    return { inUse: [...this.#inUse], archives: this.#archives };
  }

  use(path: string, file: InUse): void {
    if (!this.#inUse.has(path)) this.#inUse.set(path, file);
  }

  /** Gives the path and text of a copy of each edited file, and of each file that imports one, directly or not. */
  archiveEdited(versionOf: (path: string) => string, tick: number): [string, string][] {
    const edited = new Set(
      [...this.#inUse].filter(([path, { version }]) => version !== versionOf(path)).map(([path]) => path),
    );
    if (edited.size === 0) return [];
    for (const path of edited) {
      for (const [importer, { imports }] of this.#inUse) if (imports.includes(path)) edited.add(importer);
    }
    const copyOf = (path: string): string =>
      `${dirname(path)}/__v${this.#archives.length + 1}_${basename(path)}`;
    const written = [...edited].map((path): [string, string] => [
      copyOf(path),
      (this.#inUse.get(path) as InUse).text,
    ]);
    this.#archives.push({
      until: tick,
      copies: Object.fromEntries([...edited].map((path) => [path, copyOf(path)])),
    });
    for (const path of edited) this.#inUse.delete(path);
    return written;
  }

  /** What a file's path means to a file in memory that was written at some tick. */
  pathAt(path: string, tick: number): string {
    return this.#archives.find(({ until, copies }) => until >= tick && path in copies)?.copies[path] ?? path;
  }

  /** How often a file, or one that it imports, has been edited after it was used. */
  editionOf(path: string): number {
    return this.#archives.filter(({ copies }) => path in copies).length;
  }
}

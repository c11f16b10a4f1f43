import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import type { LocalFilesSnapshot } from "./local-files.js";
import { LocalFiles } from "./local-files.js";
import { isInstalled, toCompilerPath } from "./resolver.js";

interface MemoryFile {
  readonly text: string;
  /** When it was written. It sees the user's files as they were then. */
  readonly tick: number;
  /** Differs between processes too, since a snapshot brings files from another. */
  readonly version: string;
}

/** A `Files` as plain data. */
export interface FilesSnapshot {
  readonly rootDir: string;
  readonly files: readonly [string, MemoryFile][];
  readonly local: LocalFilesSnapshot;
  /** How often packages have been installed. */
  readonly installs: number;
}

/** The files that the compiler sees: those on disk, and those that the kernel keeps in memory beside the notebook. */
export class Files {
  /** Counts up with each change in memory. */
  tick = 0;
  protected installs = 0;
  #files = new Map<string, MemoryFile>();
  #local = new LocalFiles();
  /** The files that each of the user's files imports. */
  readonly #imports = new Map<string, Set<string>>();

  constructor(readonly rootDir: string) {}

  snapshot(): FilesSnapshot {
    return {
      rootDir: this.rootDir,
      files: [...this.#files],
      local: this.#local.snapshot(),
      installs: this.installs,
    };
  }

  /** Takes over the files of a snapshot. Those that have not changed are not parsed again. */
  restore({ files, local, installs }: FilesSnapshot): void {
    this.#files = new Map(files);
    this.#local = new LocalFiles(local);
    this.tick = files.reduce((last, [, { tick }]) => Math.max(last, tick), this.tick) + 1;
    this.installs = installs;
  }

  pathOf(name: string): string {
    return toCompilerPath(join(this.rootDir, name));
  }

  /** Keeps a file in memory, beside the notebook, and gives its path. */
  write(name: string, text: string): string {
    const path = this.pathOf(name);
    this.#files.set(path, { text, tick: ++this.tick, version: randomUUID() });
    return path;
  }

  read(path: string): string | undefined {
    return this.#files.get(path)?.text ?? ts.sys.readFile(path);
  }

  isInMemory(path: string): boolean {
    return this.#files.has(path);
  }

  versionOf(path: string): string {
    const kept = this.#files.get(path);
    if (kept) return kept.version;
    const stats = statSync(path, { throwIfNoEntry: false });
    return `disk ${stats?.mtimeMs} ${stats?.size} ${this.installs}`;
  }

  /** Notes the text of the user's files in a program that is about to run. */
  useLocalFiles(program: ts.Program): void {
    for (const file of program.getSourceFiles()) {
      const { fileName: path, text, version } = file as ts.SourceFile & { version: string };
      if (isInstalled(path) || this.isKernels(path)) continue;
      this.#local.use(path, { version, text, imports: [...(this.#imports.get(path) ?? [])] });
    }
  }

  /** Whether the kernel made a file, as it does of each cell's declarations. A `@module` cell is the user's. */
  isKernels(path: string): boolean {
    return this.#files.has(path) && /\/__[^/]*$/.test(path);
  }

  /** The path of one of the user's files, or of the copy that has the text which it had at some tick. */
  pathAt(path: string, tick: number): string {
    return this.#local.pathAt(path, tick);
  }

  /** How often one of the user's files, or one that it imports, has been edited after it was used. */
  editionOf(path: string): number {
    return this.#local.editionOf(toCompilerPath(path));
  }

  /** Copies the old text of the files that have been edited since a cell used them. */
  protected archiveEdited(): void {
    const { tick } = this;
    const copies = this.#local.archiveEdited((path) => this.versionOf(path), tick);
    if (copies.length === 0) return;
    // A new version has the compiler resolve a file's imports again.
    for (const [path, file] of this.#files)
      if (this.isKernels(path)) this.#files.set(path, { ...file, version: randomUUID() });
    for (const [path, text] of copies) this.#files.set(path, { text, tick, version: randomUUID() });
  }

  /** The file that an import means in one of the kernel's own files, which sees others as they were when it was written. */
  protected pathFor(importer: string, path: string): string {
    return this.pathAt(path, (this.#files.get(importer) as MemoryFile).tick);
  }

  protected noteImport(importer: string, path: string): void {
    this.#imports.set(importer, (this.#imports.get(importer) ?? new Set<string>()).add(path));
  }
}

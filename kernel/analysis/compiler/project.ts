import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { Documents, lazySnapshot } from "./documents.js";
import type { LocalFilesSnapshot } from "./local-files.js";
import { LocalFiles, originalOf } from "./local-files.js";
import { compilerOptions } from "./options.js";
import { isInstalled, Resolver, toCompilerPath } from "./resolver.js";

interface MemoryFile {
  readonly text: string;
  /** When it was written. It sees the user's files as they were then. */
  readonly tick: number;
  /** Differs between processes too, since a snapshot brings files from another. */
  readonly version: string;
}

/** What a `Project` holds in memory, as plain data. */
export interface ProjectSnapshot {
  readonly rootDir: string;
  readonly files: readonly [string, MemoryFile][];
  readonly local: LocalFilesSnapshot;
  /** How often packages have been installed. */
  readonly installs: number;
}

/** The language service over the notebook's folder and the files that the kernel keeps in memory. */
export class Project {
  readonly service: ts.LanguageService;
  /** The file that holds the cell now being checked. */
  readonly cellPath: string;
  #files = new Map<string, MemoryFile>();
  /** The files that each of the user's files imports. */
  readonly #imports = new Map<string, Set<string>>();
  #local = new LocalFiles();
  readonly #documents = new Documents();
  readonly #resolver: Resolver;
  /** Finds the files that have been deleted since a cell imported them. */
  readonly #archiveResolver: Resolver;
  #roots: readonly string[] = [];
  #version = 0;
  #installs = 0;

  /** `uninterrupted` runs the work that would leave parsed files half made if an interrupt ended it. */
  constructor(
    readonly rootDir: string,
    readonly uninterrupted: <T>(work: () => T) => T = (work) => work(),
  ) {
    this.cellPath = this.pathOf("__cell.ts");
    const files: ts.ModuleResolutionHost = {
      fileExists: (path) => this.#files.has(path) || ts.sys.fileExists(path),
      readFile: (path) => this.read(path),
      directoryExists: ts.sys.directoryExists,
      getDirectories: ts.sys.getDirectories,
      realpath: ts.sys.realpath,
    };
    this.#resolver = new Resolver(files);
    this.#archiveResolver = new Resolver({
      ...files,
      directoryExists: undefined,
      fileExists: (path) => this.editionOf(path) > 0,
    });
    // The service also heeds two members that its public type leaves out.
    const host: ts.LanguageServiceHost & {
      getModuleResolutionCache: unknown;
      hasInvalidatedResolutions: unknown;
    } = {
      ...files,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => compilerOptions,
      getCurrentDirectory: () => rootDir,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getProjectVersion: () => String(this.#version),
      getScriptFileNames: () => [...this.#roots],
      getScriptVersion: (path) => this.versionOf(path),
      getScriptSnapshot: (path) => {
        const exists = (isInstalled(path) && this.#documents.has(path)) || files.fileExists(path);
        return exists ? lazySnapshot(() => this.read(path) ?? "") : undefined;
      },
      getModuleResolutionCache: () => this.#resolver.cache,
      // A local file's imports may have come or gone although it has not changed.
      hasInvalidatedResolutions: (path: string) => !isInstalled(path) && !this.#files.has(path),
      resolveTypeReferenceDirectiveReferences: (references, importer) =>
        references.map((each) =>
          this.#resolver.resolveTypes(typeof each === "string" ? each : each.fileName, importer),
        ),
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => this.resolve(text, importer)),
    };
    this.service = ts.createLanguageService(host, this.#documents.registry);
  }

  snapshot(): ProjectSnapshot {
    const files = [...this.#files].filter(([path]) => path !== this.cellPath);
    return { rootDir: this.rootDir, files, local: this.#local.snapshot(), installs: this.#installs };
  }

  /** Takes over another project's files. Those whose text is the same are not parsed again. */
  restore({ files, local, installs }: ProjectSnapshot): void {
    this.#files = new Map(files);
    this.#local = new LocalFiles(local);
    this.#version = files.reduce((last, [, { tick }]) => Math.max(last, tick), this.#version) + 1;
    if (installs !== this.#installs) this.#resolver.forget();
    this.#installs = installs;
  }

  pathOf(name: string): string {
    return toCompilerPath(join(this.rootDir, name));
  }

  /** Keeps a file in memory, beside the notebook, and gives its path. */
  write(name: string, text: string): string {
    const path = this.pathOf(name);
    this.#files.set(path, { text, tick: ++this.#version, version: randomUUID() });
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
    if (isInstalled(path)) return `installed ${this.#installs} ${this.#documents.hasDocs(path)}`;
    const stats = statSync(path, { throwIfNoEntry: false });
    return `disk ${stats?.mtimeMs} ${stats?.size} ${this.#installs}`;
  }

  /** Builds the program of a cell's text and of the files that apply to every cell. */
  open(text: string, ambient: () => readonly string[]): ts.Program {
    this.#archiveEdited();
    this.write("__cell.ts", text);
    // Of two declarations the first counts, so a file that the cell imports again has to come before its copy.
    const isCopy = (path: string): boolean => originalOf(path) !== path;
    const roots = ambient();
    this.#roots = [...roots.filter((path) => !isCopy(path)), this.cellPath, ...roots.filter(isCopy)];
    return this.service.getProgram() as ts.Program;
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

  /** Counts up with each write to memory. */
  get tick(): number {
    return this.#version;
  }

  /** The path of one of the user's files, or of the copy that has the text which it had at some tick. */
  pathAt(path: string, tick: number): string {
    return this.#local.pathAt(path, tick);
  }

  /** How often one of the user's files, or one that it imports, has been edited after it was used. */
  editionOf(path: string): number {
    return this.#local.editionOf(toCompilerPath(path));
  }

  #archiveEdited(): void {
    const tick = this.#version;
    const copies = this.#local.archiveEdited((path) => this.versionOf(path), tick);
    if (copies.length === 0) return;
    // A new version has the compiler resolve a file's imports again.
    for (const [path, file] of this.#files)
      if (this.isKernels(path)) this.#files.set(path, { ...file, version: randomUUID() });
    for (const [path, text] of copies) this.#files.set(path, { text, tick, version: randomUUID() });
  }

  /** Has the next program hold the doc comments of these files.  */
  requestDocs(paths: readonly string[]): void {
    for (const path of paths.filter((each) => !this.#documents.hasDocs(each))) {
      this.#documents.requestDocs(path);
      this.#version++;
    }
  }

  /** Forgets what is known of installed packages, after they changed. */
  rescan(): void {
    this.#installs++;
    this.#resolver.forget();
  }

  resolve(specifier: string, importer: string): ts.ResolvedModuleWithFailedLookupLocations {
    if (specifier.startsWith("./__")) {
      for (const extension of [ts.Extension.Dts, ts.Extension.Ts]) {
        const resolvedFileName = this.pathOf(specifier.replace(/\.js$/, "") + extension);
        if (this.#files.has(resolvedFileName)) return { resolvedModule: { resolvedFileName, extension } };
      }
    }
    const found = this.#resolver.resolve(specifier, importer);
    if (isInstalled(importer)) return found;
    if (!this.isKernels(importer) || importer === this.cellPath) {
      const path = found.resolvedModule?.resolvedFileName;
      if (path) this.#imports.set(importer, (this.#imports.get(importer) ?? new Set<string>()).add(path));
      return found;
    }
    const module = found.resolvedModule ?? this.#archiveResolver.resolve(specifier, importer).resolvedModule;
    const { tick } = this.#files.get(importer) as MemoryFile;
    return {
      resolvedModule: module && { ...module, resolvedFileName: this.pathAt(module.resolvedFileName, tick) },
    };
  }
}

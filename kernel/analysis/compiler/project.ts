import { statSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { Documents, lazySnapshot } from "./documents.js";
import { compilerOptions } from "./options.js";
import { isInstalled, Resolver, toCompilerPath } from "./resolver.js";

/** What a `Project` holds in memory, as plain data. */
export interface ProjectSnapshot {
  readonly rootDir: string;
  /** The path and text of each file. */
  readonly files: readonly [string, string][];
  /** How often packages have been installed. */
  readonly installs: number;
}

/** The language service over the notebook's folder and the files that the kernel keeps in memory. */
export class Project {
  readonly service: ts.LanguageService;
  /** The file that holds the cell now being checked. */
  readonly cellPath: string;
  readonly #files = new Map<string, { text: string; version: string }>();
  readonly #documents = new Documents();
  readonly #resolver: Resolver;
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
    return {
      rootDir: this.rootDir,
      files: files.map(([path, { text }]) => [path, text]),
      installs: this.#installs,
    };
  }

  /** Takes over another project's files. Those whose text is the same are not parsed again. */
  restore({ files, installs }: ProjectSnapshot): void {
    const wanted = new Map(files);
    for (const path of this.#files.keys()) if (!wanted.has(path)) this.#files.delete(path);
    for (const [path, text] of files) {
      if (this.#files.get(path)?.text !== text)
        this.#files.set(path, { text, version: `memory ${++this.#version}` });
    }
    if (installs !== this.#installs) this.#resolver.forget();
    this.#installs = installs;
  }

  pathOf(name: string): string {
    return toCompilerPath(join(this.rootDir, name));
  }

  /** Keeps a file in memory, beside the notebook, and gives its path. */
  write(name: string, text: string): string {
    const path = this.pathOf(name);
    this.#files.set(path, { text, version: `memory ${++this.#version}` });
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
  open(text: string, ambient: readonly string[]): ts.Program {
    this.write("__cell.ts", text);
    this.#roots = [...ambient, this.cellPath];
    return this.service.getProgram() as ts.Program;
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
    return this.#resolver.resolve(specifier, importer);
  }
}

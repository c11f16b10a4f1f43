import { statSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { compilerOptions } from "./options.js";
import { isInstalled, Resolver, toCompilerPath } from "./resolver.js";

/** The language service over the notebook's folder and the files that the kernel keeps in memory. */
export class Project {
  readonly service: ts.LanguageService;
  /** The file that holds the cell now being checked. */
  readonly cellPath: string;
  readonly #files = new Map<string, { text: string; version: string }>();
  readonly #resolver: Resolver;
  #roots: readonly string[] = [];
  #version = 0;
  #installs = 0;

  constructor(readonly rootDir: string) {
    this.cellPath = this.pathOf("__cell.ts");
    const files: ts.ModuleResolutionHost = {
      fileExists: (path) => this.#files.has(path) || ts.sys.fileExists(path),
      readFile: (path) => this.read(path),
      directoryExists: ts.sys.directoryExists,
      getDirectories: ts.sys.getDirectories,
      realpath: ts.sys.realpath,
    };
    this.#resolver = new Resolver(files);
    const host: ts.LanguageServiceHost = {
      ...files,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => compilerOptions,
      getCurrentDirectory: () => rootDir,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getProjectVersion: () => String(this.#version),
      getScriptFileNames: () => [...this.#roots],
      getScriptVersion: (path) => this.versionOf(path),
      getScriptSnapshot: (path) => {
        const text = this.read(path);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => this.resolve(text, importer)),
    };
    // A cell's program holds only what that cell needs. Parsed files must outlive it, for the next that does.
    const registry = ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, rootDir);
    this.service = ts.createLanguageService(host, { ...registry, releaseDocumentWithKey: () => {} });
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
    if (isInstalled(path)) return `installed ${this.#installs}`;
    const stats = statSync(path, { throwIfNoEntry: false });
    return `disk ${stats?.mtimeMs} ${stats?.size} ${this.#installs}`;
  }

  /** Builds the program of a cell's text and of the files that apply to every cell. */
  open(text: string, ambient: readonly string[]): ts.Program {
    this.write("__cell.ts", text);
    this.#roots = [...ambient, this.cellPath];
    return this.service.getProgram() as ts.Program;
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

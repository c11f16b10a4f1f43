import ts from "typescript";
import { Documents, lazySnapshot } from "./documents.js";
import type { FilesSnapshot } from "./files.js";
import { Files } from "./files.js";
import { originalOf } from "./local-files.js";
import { compilerOptions } from "./options.js";
import { isInstalled, Resolver } from "./resolver.js";

/** The language service over the notebook's folder and the files that the kernel keeps in memory. */
export class Project extends Files {
  readonly service: ts.LanguageService;
  /** The file that holds the cell now being checked. */
  readonly cellPath: string;
  readonly #documents = new Documents();
  readonly #resolver: Resolver;
  /** Finds the files that have been deleted since a cell imported them. */
  readonly #archiveResolver: Resolver;
  #roots: readonly string[] = [];

  /** `uninterrupted` runs the work that would leave parsed files half made if an interrupt ended it. */
  constructor(
    rootDir: string,
    readonly uninterrupted: <T>(work: () => T) => T = (work) => work(),
  ) {
    super(rootDir);
    this.cellPath = this.pathOf("__cell.ts");
    const files: ts.ModuleResolutionHost = {
      fileExists: (path) => this.isInMemory(path) || ts.sys.fileExists(path),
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
      getProjectVersion: () => String(this.tick),
      getScriptFileNames: () => [...this.#roots],
      getScriptVersion: (path) => this.versionOf(path),
      getScriptSnapshot: (path) => {
        const exists = (isInstalled(path) && this.#documents.has(path)) || files.fileExists(path);
        return exists ? lazySnapshot(() => this.read(path) ?? "") : undefined;
      },
      getModuleResolutionCache: () => this.#resolver.cache,
      // A local file's imports may have come or gone although it has not changed.
      hasInvalidatedResolutions: (path: string) => !isInstalled(path) && !this.isInMemory(path),
      resolveTypeReferenceDirectiveReferences: (references, importer) =>
        references.map((each) =>
          this.#resolver.resolveTypes(typeof each === "string" ? each : each.fileName, importer),
        ),
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => this.resolve(text, importer)),
    };
    this.service = ts.createLanguageService(host, this.#documents.registry);
  }

  override restore(snapshot: FilesSnapshot): void {
    if (snapshot.installs !== this.installs) this.#resolver.forget();
    super.restore(snapshot);
  }

  override versionOf(path: string): string {
    const isFixed = isInstalled(path) && !this.isInMemory(path);
    return isFixed ? `installed ${this.installs} ${this.#documents.hasDocs(path)}` : super.versionOf(path);
  }

  /** Builds the program of a cell's text and of the files that apply to every cell. */
  open(text: string, ambient: () => readonly string[]): ts.Program {
    this.archiveEdited();
    this.write("__cell.ts", text);
    // Of two declarations the first counts, so a file that the cell imports again has to come before its copy.
    const isCopy = (path: string): boolean => originalOf(path) !== path;
    const roots = ambient();
    this.#roots = [...roots.filter((path) => !isCopy(path)), this.cellPath, ...roots.filter(isCopy)];
    return this.service.getProgram() as ts.Program;
  }

  /** Has the next program hold the doc comments of these files.  */
  requestDocs(paths: readonly string[]): void {
    for (const path of paths.filter((each) => !this.#documents.hasDocs(each))) {
      this.#documents.requestDocs(path);
      this.tick++;
    }
  }

  /** Forgets what is known of installed packages, after they changed. */
  rescan(): void {
    this.installs++;
    this.#resolver.forget();
  }

  resolve(specifier: string, importer: string): ts.ResolvedModuleWithFailedLookupLocations {
    if (specifier.startsWith("./__")) {
      for (const extension of [ts.Extension.Dts, ts.Extension.Ts]) {
        const resolvedFileName = this.pathOf(specifier.replace(/\.js$/, "") + extension);
        if (this.isInMemory(resolvedFileName)) return { resolvedModule: { resolvedFileName, extension } };
      }
    }
    const found = this.#resolver.resolve(specifier, importer);
    if (isInstalled(importer)) return found;
    if (!this.isKernels(importer) || importer === this.cellPath) {
      const path = found.resolvedModule?.resolvedFileName;
      if (path) this.noteImport(importer, path);
      return found;
    }
    const module = found.resolvedModule ?? this.#archiveResolver.resolve(specifier, importer).resolvedModule;
    return {
      resolvedModule: module && {
        ...module,
        resolvedFileName: this.pathFor(importer, module.resolvedFileName),
      },
    };
  }
}

import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import ts from "typescript";
import { hasFallback, isSingleton, libraryDir } from "./provided.js";
import { compilerOptions } from "./options.js";

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

const inKernel = join(libraryDir, "index.js");
const library: Resolution = {
  resolvedModule: {
    resolvedFileName: toCompilerPath(join(libraryDir, "index.d.ts")),
    extension: ts.Extension.Dts,
  },
};

/** The compiler writes paths with forward slashes on every system. */
export function toCompilerPath(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}

/** Finds a module's types where the module loader will find its code. */
export class Resolver {
  /** Holds the manifests of packages, which the compiler looks up for every file of every program. */
  readonly cache = ts.createModuleResolutionCache(libraryDir, (path) => path, compilerOptions);
  readonly #found = new Map<string, Resolution>();
  readonly #foundTypes = new Map<string, ts.ResolvedTypeReferenceDirectiveWithFailedLookupLocations>();

  constructor(private readonly host: ts.ModuleResolutionHost) {}

  resolve(specifier: string, importer: string): Resolution {
    if (specifier === "typeframe") return library;
    // Node's own modules are declared by name in its types, and a search of the disk for each would be in vain.
    if (isBuiltin(specifier)) return { resolvedModule: undefined };
    const key = `${dirname(importer)}\0${specifier}`;
    const known = this.#found.get(key);
    if (known) return known;
    let found = this.#lookUp(specifier, isSingleton(specifier) ? inKernel : importer);
    const lent = !found.resolvedModule && hasFallback(specifier);
    if (lent) found = this.#lookUp(specifier, inKernel);
    // The user's own files come and go, so only what installed packages import is certain to stay.
    const installed = found.resolvedModule?.isExternalLibraryImport === true;
    if (installed || isInstalled(importer)) this.#found.set(key, found);
    return found;
  }

  resolveTypes(name: string, importer: string): ts.ResolvedTypeReferenceDirectiveWithFailedLookupLocations {
    const key = `${dirname(importer)}\0${name}`;
    let found = this.#foundTypes.get(key);
    if (!found)
      this.#foundTypes.set(
        key,
        (found = ts.resolveTypeReferenceDirective(name, importer, compilerOptions, this.host)),
      );
    return found;
  }

  forget(): void {
    this.cache.clear();
    this.#foundTypes.clear();
    this.#found.clear();
  }

  /** CommonJS comes first, as in the loader: a package's classes then are those that typeframe uses. */
  #lookUp(specifier: string, importer: string): Resolution {
    const cache = isInstalled(importer) ? this.cache : undefined;
    const as = (mode: ts.ResolutionMode): Resolution =>
      ts.resolveModuleName(specifier, importer, compilerOptions, this.host, cache, undefined, mode);
    const required = as(ts.ModuleKind.CommonJS);
    if (hasTypes(required)) return required;
    const imported = as(ts.ModuleKind.ESNext);
    return hasTypes(imported) || !required.resolvedModule ? imported : required;
  }
}

function hasTypes({ resolvedModule }: Resolution): boolean {
  return resolvedModule !== undefined && !/^\.[cm]?jsx?$/.test(resolvedModule.extension);
}

const libraryPrefix = `${toCompilerPath(libraryDir)}/`;

export function isInLibrary(path: string): boolean {
  return path.startsWith(libraryPrefix);
}

/** Whether a file belongs to a package, and so does not change while the kernel runs. */
export function isInstalled(path: string): boolean {
  return path.includes("/node_modules/") || isInLibrary(path);
}

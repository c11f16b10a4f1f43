import { existsSync, readFileSync, statSync } from "node:fs";
import Module, { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { hasFallback, isSingleton } from "../../analysis/compiler/provided.js";
import { isInstalled, toCompilerPath } from "../../analysis/compiler/resolver.js";
import { redirectImport } from "./redirect.js";

export type Namespace = Record<string, unknown>;

/**
 * Loads a package or a JavaScript file. CommonJS comes first where a package has both forms, because typeframe
 * loads that one: `df.toArrow() instanceof Table` must hold.
 */
export async function loadPackage(
  specifier: string,
  importer: string,
  editionOf: (path: string) => number,
): Promise<Namespace> {
  const require = createRequire(importer);
  if (isBuiltin(specifier)) return asNamespace(require(specifier));
  const path = tryResolve(require, specifier);
  // Even CommonJS may go on to `import("typeframe")`.
  if (!isSingleton(specifier) && !hasFallback(specifier)) redirectImport();
  const isOwnFile = path !== undefined && specifier.startsWith(".");
  const edition = isOwnFile ? forgetEdited(path, editionOf) : "";
  if (path !== undefined && !isEsModule(path)) return asNamespace(require(path));
  redirectImport();
  return importFrom(importer)(isOwnFile ? `${pathToFileURL(path).href}${edition}` : specifier);
}

/** The state of each of the user's JavaScript and JSON files when it was last loaded. */
const loadedAs = new Map<string, string>();
const firstLoadedAs = new Map<string, string>();

/**
 * Has `require` load a file again if it, or a file that it imports, has been edited. Gives the query that does
 * the same for `import`, which is empty for a file's first edition.
 */
function forgetEdited(path: string, editionOf: (path: string) => number): string {
  const stateOf = (file: string): string =>
    `${statSync(file, { throwIfNoEntry: false })?.mtimeMs}-${editionOf(file)}`;
  const forget = (file: string): void => {
    const module = require.cache[file];
    const state = stateOf(file);
    if (loadedAs.has(file) ? loadedAs.get(file) !== state : editionOf(file) > 0) delete require.cache[file];
    loadedAs.set(file, state);
    if (require.cache[file]) return;
    for (const { filename } of module?.children ?? [])
      if (!isInstalled(toCompilerPath(filename))) forget(filename);
  };
  forget(path);
  if (!firstLoadedAs.has(path)) firstLoadedAs.set(path, stateOf(path));
  return firstLoadedAs.get(path) === stateOf(path) && editionOf(path) === 0
    ? ""
    : `?edition=${stateOf(path)}`;
}

/** What `import * as` gives for a CommonJS module. */
export function asNamespace(exports: unknown): Namespace {
  const object = Object(exports) as Namespace;
  if (object.__esModule && "default" in object) return object;
  const namespace: Namespace = { default: exports };
  const indexed = Array.isArray(exports) || typeof exports === "string";
  for (const name of indexed ? [] : Object.getOwnPropertyNames(object)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(object, name);
    if (name !== "default") Object.defineProperty(namespace, name, { get: () => object[name], enumerable });
  }
  // The methods of an exported instance are exports too.
  return indexed ? namespace : (Object.setPrototypeOf(namespace, Object.getPrototypeOf(object)) as Namespace);
}

function tryResolve(require: NodeJS.Require, specifier: string): string | undefined {
  try {
    return require.resolve(specifier);
  } catch {
    // The package may offer only an "import" entry. If it is missing, `import` will say so.
    return undefined;
  }
}

function isEsModule(path: string): boolean {
  if (!path.endsWith(".js")) return path.endsWith(".mjs");
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest)) {
      return (JSON.parse(readFileSync(manifest, "utf8")) as { type?: string }).type === "module";
    }
  }
  return false;
}

/** An `import()` that resolves as it would in the importer's file. */
function importFrom(importer: string): (specifier: string) => Promise<Namespace> {
  const shim = new Module(importer) as Module & { _compile(code: string, filename: string): void };
  shim._compile("module.exports = (specifier) => import(specifier);", importer);
  return shim.exports as (specifier: string) => Promise<Namespace>;
}

import Module, { createRequire, register } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hasFallback, isSingleton, libraryDir } from "../../analysis/compiler/provided.js";

type ResolveFilename = (request: string, ...rest: unknown[]) => string;

const libraryPath = join(libraryDir, "index.js");
const ownRequire = createRequire(libraryPath);
let requireRedirected = false;
let importRedirected = false;

/**
 * Makes every `require` in the process find the kernel's own typeframe, and the packages that it lends.
 * Node 20 has no public hook for CommonJS, so this wraps the function that all such tools wrap.
 */
export function redirectRequire(): void {
  if (requireRedirected) return;
  requireRedirected = true;
  const loader = Module as unknown as { _resolveFilename: ResolveFilename };
  const resolve = loader._resolveFilename.bind(Module);
  const own = (request: string): string => resolve(request, module);
  loader._resolveFilename = (request, ...rest) => {
    if (isSingleton(request)) return request === "typeframe" ? libraryPath : own(request);
    try {
      return resolve(request, ...rest);
    } catch (error) {
      if (hasFallback(request)) return own(request);
      throw error;
    }
  };
}

/** The same for `import`. The hooks need a thread, so they wait until an ES module is first loaded. */
export function redirectImport(): void {
  if (importRedirected) return;
  importRedirected = true;
  register(pathToFileURL(ownRequire.resolve("./kernel/run/modules/import-hooks.js")));
}

import { join } from "node:path";

/** The folder of the compiled library that this kernel runs on. */
export const libraryDir = join(__dirname, "..", "..", "..");

/** Packages that hold the kernel's own state, so that a second copy in the notebook's folder is never used. */
const singletons = new Set(["typeframe", "tslab"]);
/** Packages that the kernel lends to a folder that lacks them. */
const fallbacks = new Set(["zod", "apache-arrow", "vega-datasets"]);

/** The package that a bare specifier names: `zod` for `zod/mini`. */
export function packageOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

export function isSingleton(specifier: string): boolean {
  return singletons.has(specifier);
}

export function hasFallback(specifier: string): boolean {
  return fallbacks.has(packageOf(specifier));
}

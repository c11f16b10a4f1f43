import type { ResolveFnOutput, ResolveHook, ResolveHookContext } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hasFallback, isSingleton, libraryDir } from "../../analysis/compiler/provided.js";

const libraryUrl = pathToFileURL(join(libraryDir, "index.js")).href;

/** Node's resolve hook: gives ES modules the kernel's own typeframe, and the packages that it lends. */
export async function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Parameters<ResolveHook>[2],
): Promise<ResolveFnOutput> {
  const fromKernel = { ...context, parentURL: libraryUrl };
  if (isSingleton(specifier)) return next(specifier === "typeframe" ? libraryUrl : specifier, fromKernel);
  try {
    const found = await next(specifier, context);
    // The files that an edited file imports may have been edited too, and Node loads each URL only once.
    const edition = /\?edition=.*$/.exec(context.parentURL ?? "")?.[0];
    return edition && specifier.startsWith(".")
      ? { ...found, url: found.url.replace(/\?.*$/, "") + edition }
      : found;
  } catch (error) {
    if (hasFallback(specifier)) return next(specifier, fromKernel);
    throw error;
  }
}

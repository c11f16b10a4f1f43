import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import type * as tinyglobby from "tinyglobby";
import { TypeframeError } from "../../messages/error.js";
import { locateFile } from "./locate.js";

const WILDCARD = /[*?]|\[.+\]|\{.+(,|\.\.).+\}/;

/**
 * The files that a pattern such as `pages/*.json` matches, with `page2` before `page10`. It gives `undefined` for
 * anything else: bytes, a URL, a plain path, and any name that exists.
 */
export function filesMatching(verb: string, input: unknown): string[] | undefined {
  if (typeof input !== "string" || !WILDCARD.test(input) || /\n|^\s*(\[\s*[[{]|\{\s*")|^file:/.test(input))
    return undefined;
  const { path } = locateFile(verb, input);
  if (path === undefined || existsSync(path)) return undefined;
  const parts = path.split(process.platform === "win32" ? /[\\/]/ : "/");
  // A folder that exists is taken as it is spelt, like a file.
  let depth = parts.length - 1;
  const folderAt = (count: number): string =>
    parts
      .slice(0, count)
      .map((part) => `${part}/`)
      .join("");
  while (depth > 0 && !existsSync(folderAt(depth))) depth--;
  const folder = folderAt(depth);
  const pattern = parts
    .slice(depth)
    .join("/")
    .replace(/[()|]|^!/g, "\\$&");
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const { globSync } = require("tinyglobby") as typeof tinyglobby;
  const found = globSync(pattern, { cwd: folder || ".", expandDirectories: false });
  if (found.length === 0) {
    throw new TypeframeError(
      verb,
      `there is no file ${JSON.stringify(input)}, and none matches it as a pattern`,
      {
        hint: isAbsolute(path) ? undefined : `A relative path starts from ${process.cwd()}`,
      },
    );
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return found
    .sort()
    .sort(compare)
    .map((name) => folder + name);
}

import { homedir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { showValue, TypeframeError } from "../../messages/error.js";

/** A local path or a web address, with the words that messages use for it. */
export type Location = { readonly label: string; readonly extension: string; readonly gzip: boolean } & (
  { readonly path: string; readonly url?: undefined } | { readonly url: URL; readonly path?: undefined }
);

export function locateFile(verb: string, place: unknown): Location {
  if (place instanceof URL) return locateUrl(verb, place);
  if (typeof place !== "string" || place === "" || place.includes("\0")) {
    throw new TypeframeError(verb, `expected a path or a URL, but got ${showValue(place)}`);
  }
  if (/^([a-z][a-z0-9+.-]+:\/\/|data:[^,]*,)/i.test(place)) {
    if (URL.canParse(place)) return locateUrl(verb, new URL(place));
    throw new TypeframeError(verb, `${showValue(place)} is not a valid URL`);
  }
  const path = /^~[/\\]/.test(place) ? join(homedir(), place.slice(2)) : place;
  return { path, label: JSON.stringify(place), ...endingOf(path) };
}

function locateUrl(verb: string, url: URL): Location {
  if (url.protocol === "file:") return locateFile(verb, fileURLToPath(url));
  if (url.protocol === "data:") return { url, label: "the data URL", ...endingOf("") };
  // The login and the query may be secrets, and messages are saved in notebooks.
  const label = `${url.protocol}//${url.host}${url.pathname}`;
  if (/^https?:$/.test(url.protocol)) return { url, label, ...endingOf(url.pathname) };
  throw new TypeframeError(verb, `cannot open ${label}`, {
    hint: "Use a path, or an http, https or file URL.",
  });
}

function endingOf(path: string): { extension: string; gzip: boolean } {
  const plain = path.replace(/\.gz(ip)?$/i, "");
  return { extension: extname(plain).toLowerCase(), gzip: plain !== path };
}

import type { MimeBundle } from "../messages/host.js";

type Renderer = (value: unknown) => MimeBundle | undefined;

const renderers = new Map<string, Renderer>();

/** Adds a renderer, in place of the one with the same key. */
export function setRenderer(key: string, renderer: Renderer): void {
  renderers.delete(key);
  renderers.set(key, renderer);
}

// Generated code is a plain string, to paste or write to a file, so a notebook recognises it by its text.
let recentCode: readonly string[] = [];

/** Has a notebook show this text as TypeScript. */
export function showAsCode(code: string): string {
  recentCode = [code, ...recentCode.slice(0, 15)];
  return code;
}

function codeBundle(code: string): MimeBundle {
  const longestRun = (code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return { "text/markdown": `${fence}typescript\n${code}${fence}`, "text/plain": code };
}

/** What the newest renderer that takes this value makes of it. It runs a library's code, which may throw. */
export function renderByLibrary(value: unknown): MimeBundle | undefined {
  if (typeof value === "string" && recentCode.includes(value)) return codeBundle(value);
  for (const render of [...renderers.values()].reverse()) {
    const bundle = render(value);
    if (bundle) return bundle;
  }
  return undefined;
}

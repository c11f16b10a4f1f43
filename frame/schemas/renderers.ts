import type { MimeBundle } from "../core/host.js";

type Renderer = (value: unknown) => MimeBundle | undefined;

const renderers = new Map<string, Renderer>();

/** Adds a renderer, in place of the one with the same key. */
export function setRenderer(key: string, renderer: Renderer): void {
  renderers.delete(key);
  renderers.set(key, renderer);
}

/** What the newest renderer that takes this value makes of it. It runs a library's code, which may throw. */
export function renderByLibrary(value: unknown): MimeBundle | undefined {
  for (const render of [...renderers.values()].reverse()) {
    const bundle = render(value);
    if (bundle) return bundle;
  }
  return undefined;
}

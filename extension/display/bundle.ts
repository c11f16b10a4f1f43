import { inspect } from "node:util";
import type { MimeBundle } from "../../frame/core/host.js";
import { type DisplayOptions, displaySettings } from "../../frame/presentation/settings.js";
import { textTable } from "../../frame/presentation/text-table.js";
import { viewOf } from "../../frame/presentation/view.js";

const DISPLAY = Symbol.for("Jupyter.display");

/** Any value as Jupyter shows it. There is always a `text/plain`. */
export async function toBundle(value: unknown, options?: DisplayOptions): Promise<MimeBundle> {
  const settings = displaySettings(options);
  const view = viewOf(value);
  if (view) return { "text/plain": textTable(view, settings) };
  const method = (value as { [DISPLAY]?: unknown } | null | undefined)?.[DISPLAY];
  const own = typeof method === "function" ? ((await method.call(value)) as MimeBundle) : {};
  return { "text/plain": inspect(value), ...own };
}

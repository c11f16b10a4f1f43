import { inspect } from "node:util";
import { showValue, TypeframeError } from "../../frame/messages/error.js";
import { host, type MimeBundle } from "../../frame/messages/host.js";
import { rowOrigin } from "../../frame/handles/row-origin.js";
import { Schema } from "../../frame/types/schema.js";
import { type DisplayOptions, displaySettings } from "../../frame/presentation/table/settings.js";
import { textTable } from "../../frame/presentation/table/text-table.js";
import { tableViewOf } from "../../frame/presentation/table/view.js";
import { renderByLibrary } from "../../frame/schemas/renderers.js";
import { tableBundle } from "./html-table.js";
import { rowBundle } from "./row.js";
import { schemaBundle } from "./schema.js";
import { lazyView, shownOf } from "../../frame/lazy/display.js";

const DISPLAY = Symbol.for("Jupyter.display");

/**
 * The MIME bundle of any value, always with `text/plain`. It is a promise only for a lazy frame, or if the value's own
 * display method returns one. Otherwise it is synchronous, so that outputs stay in order with what the cell prints.
 */
export function toBundle(value: unknown, options?: DisplayOptions): MimeBundle | Promise<MimeBundle> {
  const settings = displaySettings(options);
  const complete = (given: unknown): MimeBundle => {
    const bundle = requireBundle(given ?? {});
    if ("text/plain" in bundle) return bundle;
    const view = tableViewOf(value);
    return { ...bundle, "text/plain": view ? textTable(view, settings) : inspect(value) };
  };
  const given = libraryBundle(value) ?? ownBundle(value, options) ?? foreignBundle(value);
  const later = typeof (given as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
  return later ? Promise.resolve(given).then(complete) : complete(given);
}

/** A fault in a library's renderer must not keep the user from seeing the data. */
function libraryBundle(value: unknown): MimeBundle | undefined {
  try {
    return renderByLibrary(value);
  } catch (error) {
    const reason = error instanceof Error ? error.message : showValue(error);
    host.notify(`A library's renderer failed, so the value is shown as usual: ${reason.split("\n")[0]}`);
    return undefined;
  }
}

/** The display of a frame, column, row, grouped frame, pivot, schema or lazy frame. */
export function ownBundle(
  value: unknown,
  options?: DisplayOptions,
): MimeBundle | Promise<MimeBundle> | undefined {
  const settings = displaySettings(options);
  const lazy = shownOf(value);
  if (lazy) return lazyView(lazy, settings.rows).then((first) => tableBundle(first, settings));
  const view = tableViewOf(value);
  if (view) return tableBundle(view, settings);
  if (value instanceof Schema) return schemaBundle(value, settings);
  const origin = rowOrigin(value);
  return origin && rowBundle(value as object, origin.index, settings);
}

function foreignBundle(value: unknown): unknown {
  const method = (value as { [DISPLAY]?: unknown } | null | undefined)?.[DISPLAY];
  return typeof method === "function" ? method.call(value) : undefined;
}

function requireBundle(bundle: unknown): MimeBundle {
  if (typeof bundle === "object" && !Array.isArray(bundle)) return bundle as MimeBundle;
  throw new TypeframeError("display", `the value's Jupyter.display method gave ${showValue(bundle)}`, {
    hint: 'It must give an object by MIME type, such as { "text/html": "<b>Hello</b>" }.',
  });
}

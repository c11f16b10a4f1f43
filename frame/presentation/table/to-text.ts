import type { InspectOptions } from "node:util";
import { showPath } from "../../messages/error.js";
import { clip } from "./cell-text.js";
import { type DisplayOptions, displaySettings } from "./settings.js";
import { textTable } from "./text-table.js";
import { tableViewOf } from "./view.js";

/** `toString` and Node's inspect hook, for every value that shows as a table. */
export const textMethods: object = {
  toString(this: object, options?: DisplayOptions): string {
    return textTable(tableViewOf(this)!, displaySettings(options, "toString"));
  },
  [Symbol.for("nodejs.util.inspect.custom")](
    this: object,
    depth: number | null,
    options: InspectOptions,
  ): unknown {
    const view = tableViewOf(this)!;
    if (depth === options.depth) return textTable(view, displaySettings());
    // Inside an array or an object, a multi-line table would break Node's layout, so print one line.
    const names = view.data.names.slice(0, 20).map((name) => showPath([name]));
    return `[${view.size}: ${clip(names.join(", "), 50)}]`;
  },
};

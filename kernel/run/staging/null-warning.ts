import { tabularOf } from "../../../extension/declarations/variable-type.js";
import { host } from "../../../frame/messages/host.js";
import { schemaOf } from "../../../frame/storage/schema-of.js";
import type { Written } from "../../analysis/compiler/excerpt.js";
import { placeAt, showWarning } from "../../analysis/compiler/excerpt.js";
import type { CellState } from "../runtime/run.js";

/** Warns of nulls that a callback put into a column typed without them. `warned` holds the places already warned of. */
export function nullWarner(source: Written, warned: Set<number>): CellState["checkNulls"] {
  return (frame, start, end, columns) => {
    const value = tabularOf(frame);
    if (value?.kind !== "frame" || value.isLazy || [...warned].some((at) => start <= at && at < end)) return;
    const found = schemaOf(value.data).find(({ name, nullable }) => nullable && columns.includes(name));
    if (!found) return;
    warned.add(start);
    const message =
      `The column ${JSON.stringify(found.name)} holds nulls although its type has none. Its callback returned undefined or null, as an index does for a missing key.\n` +
      "End the callback's result with ?? null to put that in the type, or with ?? and a default value.";
    host.notify(showWarning(placeAt(source, start), end - start, message));
  };
}

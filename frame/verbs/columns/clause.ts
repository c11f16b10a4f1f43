import type { GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { isRecord } from "../../engine/values/records.js";
import type { Located } from "../../storage/tree.js";
import { accessed, resolveColumns } from "../selectors/resolve.js";

/**
 * The first half of a verb, such as `rename("a")`. When it is displayed, it lists the steps that finish it.
 */
export function clause<Steps extends object>(verb: string, steps: Steps): Steps {
  const next = Object.keys(steps).map((name) => `.${name}(...)`);
  return Object.defineProperty(steps, Symbol.for("nodejs.util.inspect.custom"), {
    value: () => `${verb}(...) is not finished. Go on with ${next.join(", ")}`,
  });
}

/** Checks that there is one name for each of some things. */
export function requireAsMany(verb: string, names: readonly unknown[], count: number, things: string): void {
  if (names.length === count) return;
  throw new TypeframeError(
    verb,
    `got ${names.length} ${names.length === 1 ? "name" : "names"} for ${count} ${things}`,
    {
      hint: "Give one name for each, in the same order.",
    },
  );
}

/** Tells a plain object from whatever selects columns. */
export function isOptions(value: unknown): value is Record<string, unknown> {
  return !accessed(value) && isRecord(value);
}

/** The columns for a verb that has none by default. A selector that finds none is no error. */
export function requireColumns(verb: string, root: GroupData, selection: readonly unknown[]): Located[] {
  if (selection.length > 0) return resolveColumns(verb, root, selection);
  throw new TypeframeError(verb, "no columns were given", {
    hint: `Name some, as in ${verb}("age"), or use a selector such as all() or colsOf("number").`,
  });
}

import type { Descriptor } from "../../frame/schemas/descriptor.js";
import { diffSchemas, showChange } from "../../frame/schemas/diff.js";

const mostChanges = 8;

/** One line on how a variable's schema differs from the one it had, if it does. */
export function describeDrift(name: string, before: Descriptor, after: Descriptor): string | undefined {
  const changes = diffSchemas(before, after);
  if (changes.length === 0) return undefined;
  const shown = changes.slice(0, mostChanges).map(showChange);
  if (changes.length > mostChanges) shown.push(`and ${changes.length - mostChanges} more`);
  return `The schema of ${name} changed: ${shown.join("; ")}`;
}

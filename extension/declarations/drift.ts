import { schemaOf } from "../../frame/storage/schema-of.js";
import { describeColumns } from "../../frame/schemas/describe-columns.js";
import type { Descriptor } from "../../frame/schemas/descriptor.js";
import { diffSchemas, showChange } from "../../frame/schemas/diff.js";
import type { Tabular } from "./variable-type.js";

const mostChanges = 8;

/** Says in one line how the schema of a frame that is declared again has changed. */
export class Drift {
  readonly #last = new Map<string, Descriptor>();

  note(name: string, value: Tabular | undefined): string | undefined {
    const before = this.#last.get(name);
    if (value?.kind !== "frame") return void this.#last.delete(name);
    const after = describeColumns(schemaOf(value.data));
    this.#last.set(name, after);
    const changes = before ? diffSchemas(before, after) : [];
    if (changes.length === 0) return undefined;
    const shown = changes.slice(0, mostChanges).map(showChange);
    if (changes.length > mostChanges) shown.push(`and ${changes.length - mostChanges} more`);
    return `The schema of ${name} changed: ${shown.join("; ")}`;
  }
}

import { dryRun } from "../../storage/dry-run.js";
import { emptyGroup } from "../../storage/empty.js";
import type { Path } from "../../storage/tree.js";
import type { ColumnSchema } from "../../types/schema.js";
import { resolveColumns } from "./resolve.js";

export interface SelectedColumn {
  /** The real names of its groups, and then its own. */
  readonly path: Path;
  readonly schema: ColumnSchema;
}

/** The columns of a schema that a selection picks: those that it picks from any frame of that schema. */
export function selectInSchema(
  verb: string,
  columns: readonly ColumnSchema[],
  selection: unknown,
): SelectedColumn[] {
  const selected = dryRun(() => resolveColumns(verb, emptyGroup(columns), selection));
  return selected.map(({ path }) => ({ path, schema: schemaAt(columns, path) }));
}

function schemaAt(columns: readonly ColumnSchema[], [name, ...rest]: Path): ColumnSchema {
  const column = columns.find((each) => each.name === name)!;
  if (rest.length === 0) return column;
  // A column without any value passes for a group of such columns.
  return column.type === "group" ? schemaAt(column.columns, rest) : { ...column, name: rest.at(-1)! };
}

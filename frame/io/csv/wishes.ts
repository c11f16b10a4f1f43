import { groupData } from "../../storage/data.js";
import { requireColumn } from "../../types/lookup.js";
import type { ColumnSchema } from "../../types/schema.js";
import type { Wish } from "./first-rows.js";
import type { Layout } from "./layout.js";
import type { CsvReadOptions } from "./options.js";

/** The columns that a name in an option means. Under a header of several rows, it may name a group or a column in one. */
export function columnsNamed(verb: string, { names, paths, headerRows }: Layout, name: string): number[] {
  const nested = headerRows.length > 1 && !names.includes(name);
  const found = nested ? paths.flatMap((path, c) => (path.includes(name) ? [c] : [])) : [];
  return found.length > 0 ? found : [requireColumn(verb, groupData(names, [], 0), name)];
}

/** The columns of the user's schema by the names that a layout has, in which dots join a group and its columns. */
export function wantedByName(wanted: readonly ColumnSchema[], layout: Layout): Map<string, ColumnSchema> {
  const entries = (columns: readonly ColumnSchema[], prefix: string): [string, ColumnSchema][] =>
    columns.flatMap((column) => [
      [prefix + column.name, column],
      ...(column.type === "group" && layout.headerRows.length > 1
        ? entries(column.columns, `${prefix}${column.name}.`)
        : []),
    ]);
  return new Map(entries(wanted, ""));
}

/** A schema only keeps text from being misread. Converting to it comes later, and lists every value that fails. */
export function wishesOf(
  verb: string,
  layout: Layout,
  { types = {}, columns }: CsvReadOptions,
  schema: ReadonlyMap<string, ColumnSchema>,
): Wish[] {
  const wishes = layout.names.map((name): Wish => {
    if (typeof types === "string") return types;
    const type = schema.get(name)?.type;
    return type === "string" ? "string" : type === "timestamp" ? "any date" : "any";
  });
  for (const [name, type] of typeof types === "object" ? Object.entries(types) : [])
    for (const c of columnsNamed(verb, layout, name)) wishes[c] = type;
  const chosen = columns && new Set(columns.flatMap((name) => columnsNamed(verb, layout, name)));
  return wishes.map((wish, c) => (chosen && !chosen.has(c) ? "skip" : wish));
}

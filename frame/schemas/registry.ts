import type { GroupData } from "../storage/data.js";
import type { ColumnSchema } from "../types/schema.js";
import { withDeclaredColumns } from "./declared-columns.js";
import { type Descriptor, shapesUsedBy, typesWithin, columnNameOf } from "./descriptor.js";
import { literalsHold } from "./literals.js";
import { mismatches } from "./mismatches.js";
import { changeRows, propertyNamesOf, withColumnsOf, withPropertyNames } from "./property-names.js";
import { addPropertyGetter } from "../handles/frame.js";
import { matcher } from "../handles/matched-names.js";
import { exactIndex } from "../types/lookup.js";
import { schemaOf } from "../storage/schema-of.js";
import { isSchemaOnly } from "../storage/schema-only.js";

/** The origin of what is declared in cells. */
export const NOTEBOOK: string = "notebook";

export interface Registered {
  readonly name: string;
  /** Who declared it: `NOTEBOOK`, or a module's file. A name is unique only within its origin. */
  readonly origin: string;
  /** A schema from zod has no interface until the kernel declares one. */
  readonly source: "interface" | "zod";
  readonly descriptor: Descriptor;
}

let entries: readonly Registered[] = [];

/** All schemas, the newest last. The array is replaced on every change, so its identity serves as a version. */
export function registeredSchemas(): readonly Registered[] {
  return entries;
}

/** Adds a schema, in place of the one with the same name and origin. */
export function registerSchema(entry: Registered): Registered {
  unregisterSchema(entry.name, entry.origin);
  setEntries([...entries, entry]);
  return entry;
}

export function unregisterSchema(name: string, origin: string): void {
  const old = entries.find((each) => each.name === name && each.origin === origin);
  if (!old) return;
  setEntries(entries.filter((each) => each !== old));
}

function setEntries(next: readonly Registered[]): void {
  entries = next;
  const naming = next.map(({ descriptor }) => descriptor).filter((each) => propertyNamesOf(each).length > 0);
  naming.flatMap(propertyNamesOf).forEach(addPropertyGetter);
  const nested = next
    .map(({ descriptor }) => descriptor)
    .filter(({ shapes }) => shapesUsedBy(shapes[0]).length > 0);
  matcher.current = (given) => {
    const data = nested.reduce(withMatchedStructure, given);
    return naming.length === 0 ? data : withMatchedNames(naming, data);
  };
}

/** If a frame matches a schema, its columns of nulls or empty arrays become the schema's groups and frame columns. */
function withMatchedStructure(data: GroupData, descriptor: Descriptor): GroupData {
  const shaped = withDeclaredColumns(descriptor, data);
  return shaped !== data && matches(descriptor, schemaOf(data), data) ? shaped : data;
}

/**
 * Gives a group, and each group in it, the property names of the schemas that it matches. Where two schemas want one
 * property, the one with more of the group's columns gets it, or else the newer. The other then does not match.
 */
function withMatchedNames(descriptors: readonly Descriptor[], group: GroupData): GroupData {
  const size = ({ shapes }: Descriptor): number =>
    shapes[0].fields.filter((field) => exactIndex(group.names, columnNameOf(field)) >= 0).length;
  let result = group;
  for (const descriptor of descriptors.toReversed().sort((a, b) => size(b) - size(a))) {
    const named = withPropertyNames(descriptor, result);
    if (named !== result && matches(descriptor, schemaOf(result), result)) result = named;
  }
  const inner = (rows: GroupData): GroupData => withMatchedNames(descriptors, rows);
  return withColumnsOf(
    result,
    result.columns.map((column) => changeRows(column, inner)),
  );
}

/**
 * Whether rows with these columns have the schema's type. Only values can show that a column of strings is
 * `"a" | "b"`, so a schema with such a field needs `data`. zod's refinements are no part of a type, and are left to `cast`.
 */
export function matches(descriptor: Descriptor, columns: readonly ColumnSchema[], data?: GroupData): boolean {
  if (!mismatches(descriptor, columns).next().done) return false;
  return (
    !hasLiterals(descriptor) || (data !== undefined && !isSchemaOnly(data) && literalsHold(descriptor, data))
  );
}

/** The registered schemas that these columns match, the newest last. */
export function matchingSchemas(columns: readonly ColumnSchema[], data?: GroupData): Registered[] {
  return entries.filter((entry) => matches(entry.descriptor, columns, data));
}

function hasLiterals({ shapes }: Descriptor): boolean {
  return shapes.some(({ fields }) =>
    fields.some((field) => typesWithin(field.type).some((type) => type.kind === "literal")),
  );
}

import type { GroupData } from "../storage/data.js";
import type { ColumnSchema } from "../types/schema.js";
import { type Descriptor, typesWithin } from "./descriptor.js";
import { literalsHold } from "./literals.js";
import { mismatches } from "./mismatches.js";
import { adoptPropertyNames, retirePropertyNames } from "./property-names.js";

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
  adoptPropertyNames(entry.descriptor);
  entries = [...entries, entry];
  return entry;
}

export function unregisterSchema(name: string, origin: string): void {
  const old = entries.find((each) => each.name === name && each.origin === origin);
  if (!old) return;
  retirePropertyNames(old.descriptor);
  entries = entries.filter((each) => each !== old);
}

/**
 * Whether rows with these columns have the schema's type. Only values can show that a column of strings is
 * `"a" | "b"`, so a schema with such a field needs `data`. zod's refinements are no part of a type, and are left to `cast`.
 */
export function matches(descriptor: Descriptor, columns: readonly ColumnSchema[], data?: GroupData): boolean {
  if (!mismatches(descriptor, columns).next().done) return false;
  return !hasLiterals(descriptor) || (data !== undefined && literalsHold(descriptor, data));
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

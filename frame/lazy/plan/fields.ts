// The columns of a lazy frame. A column group is kept as its separate columns, and becomes a struct only in the result.
import { showPath } from "../../messages/error.js";
import type { Path } from "../../storage/tree.js";
import type { Named } from "../../types/names.js";
import type { ColumnSchema, TypeSchema } from "../../types/schema.js";
import type { Term } from "../sql/term.js";
import { Untranslatable } from "../sql/untranslatable.js";

export interface Struct {
  readonly type: "group";
  /** Null where the group is null, and so are its columns. Absent if it never is. */
  readonly marker?: Term;
  readonly fields: readonly Field[];
}

export type Value = Term | Struct;

export interface Field extends Named {
  readonly value: Value;
}

export const structOf = (fields: readonly Field[]): Struct => ({ type: "group", fields });

export function schemaOfValue(value: Value): TypeSchema {
  if (value.type === "group")
    return { type: "group", nullable: Boolean(value.marker), columns: schemaOfFields(value.fields) };
  const { type, nullable, inner } = value;
  if (inner) return { ...inner, nullable };
  return type === "object" ? { type, nullable, holds: [] } : ({ type, nullable } as TypeSchema);
}

export function schemaOfFields(fields: readonly Field[]): ColumnSchema[] {
  return fields.map(({ name, properties, value }) => ({
    name,
    ...(properties && { properties }),
    ...schemaOfValue(value),
  }));
}

/** The same columns with each term changed, markers included. */
export function mapTerms(fields: readonly Field[], change: (term: Term, name: string) => Term): Field[] {
  return fields.map((field) => {
    const { name, value } = field;
    if (value.type !== "group") return { ...field, value: change(value, name) };
    const marker = value.marker && change(value.marker, name);
    return { ...field, value: { type: "group", marker, fields: mapTerms(value.fields, change) } };
  });
}

/** Every term of a value, markers included. */
export function termsOf(value: Value): Term[] {
  if (value.type !== "group") return [value];
  return [...(value.marker ? [value.marker] : []), ...value.fields.flatMap((field) => termsOf(field.value))];
}

export function valueAt(value: Value, path: Path): Value {
  if (path.length === 0 || value.type !== "group") return value;
  return valueAt(value.fields.find(({ name }) => name === path[0])!.value, path.slice(1));
}

export function requireTerm(value: Value, path: Path): Term {
  if (value.type !== "group") return value;
  throw new Untranslatable(
    `${showPath(path) || "the row"} is a group, and SQL needs one of its columns here`,
  );
}

/** The columns as they are in rows that may lack them all. `marker` is null in those rows. */
export function orAbsent(fields: readonly Field[], marker: Term): Field[] {
  return fields.map((field) => {
    const { value } = field;
    if (value.type !== "group") return { ...field, value: { ...value, nullable: true } };
    const own = { ...(value.marker ?? marker), nullable: true };
    return { ...field, value: { type: "group", marker: own, fields: orAbsent(value.fields, marker) } };
  });
}

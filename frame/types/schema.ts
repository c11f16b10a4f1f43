import type { Held, ValueType } from "./column-type.js";
import { showPath } from "../messages/error.js";
import type { Named } from "./names.js";

/**
 * What a column holds. Inside a group, `nullable` leaves out the rows in which the group itself is null.
 * An `object` column whose `holds` is empty has no value to tell its type by.
 */
export type TypeSchema = { readonly nullable: boolean } & (
  | { readonly type: Exclude<ValueType, "list" | "object"> }
  | { readonly type: "object"; readonly holds: readonly Held[] }
  | { readonly type: "list"; readonly item: TypeSchema }
  | { readonly type: "group" | "frame"; readonly columns: readonly ColumnSchema[] }
);

export type ColumnSchema = TypeSchema & Named;

/**
 * The names and types of a frame's columns, to any depth.
 * @example
 * df.schema().columns.map(column => column.name);
 */
export class Schema {
  constructor(readonly columns: readonly ColumnSchema[]) {}

  /** One line for each column, with nested columns indented. */
  toString(): string {
    return lines(this.columns, "").join("\n");
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A type in the library's own words: `int`, `string?` if it holds a null, `list<float>`. */
export function typeLabel(schema: TypeSchema): string {
  const label = schema.type === "list" ? `list<${typeLabel(schema.item)}>` : schema.type;
  return schema.nullable ? `${label}?` : label;
}

function lines(columns: readonly ColumnSchema[], indent: string): string[] {
  return columns.flatMap((column) => {
    let inner: TypeSchema = column;
    while (inner.type === "list") inner = inner.item;
    const nested = "columns" in inner ? lines(inner.columns, `${indent}  `) : [];
    return [`${indent}${showPath([column.name])}: ${typeLabel(column)}`, ...nested];
  });
}

import type { ColumnSchema, TypeSchema } from "../types/schema.js";
import type { Descriptor, FieldType, Shape } from "./descriptor.js";
import { printType } from "./print-type.js";
import { COLUMN_TYPES } from "../types/column-type.js";

/** The schema that a frame with these columns has, with a shape for each group and frame column. */
export function describeColumns(columns: readonly ColumnSchema[]): Descriptor {
  const shapes: Shape[] = [];
  const add = (inner: readonly ColumnSchema[]): number => {
    const index = shapes.push({ fields: [] }) - 1;
    shapes[index] = { fields: inner.map((each) => ({ property: each.name, type: describeType(each, add) })) };
    return index;
  };
  add(columns);
  return { shapes };
}

/** The type of a column's cells. `shapeOf` gives the position of the shape for nested columns. */
export function describeType(
  schema: TypeSchema,
  shapeOf: (columns: readonly ColumnSchema[]) => number,
): FieldType {
  const { nullable } = schema;
  switch (schema.type) {
    case "list":
      return { kind: "list", nullable, item: describeType(schema.item, shapeOf) };
    case "group":
    case "frame":
      return { kind: schema.type, nullable, shape: shapeOf(schema.columns) };
    case "object": {
      if (schema.holds.includes("unknown")) return { kind: "unknown", nullable: true };
      const options = schema.holds.map((kind): FieldType => ({ kind }));
      return options.length > 1
        ? { kind: "union", nullable, options }
        : { ...(options[0] ?? { kind: "never" }), nullable };
    }
    default:
      return { kind: COLUMN_TYPES[schema.type].cell, nullable };
  }
}

/** A type for a message: as TypeScript has it, with nested columns left out. */
export function briefType(type: FieldType): string {
  return printType(type, () => "{…}");
}

export function briefTypeOfColumn(schema: TypeSchema): string {
  return briefType(describeType(schema, () => 0));
}

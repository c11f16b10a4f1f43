import { namedAt } from "../types/names.js";
import type { ColumnSchema, TypeSchema } from "../types/schema.js";
import type { Data, GroupData } from "./data.js";

/** Reads no rows, so its cost depends on the columns alone. */
export function schemaOf(group: GroupData): ColumnSchema[] {
  return group.columns.map((column, i) => ({
    ...namedAt(group.names, i),
    ...typeSchemaOf(column, group.nullCount),
  }));
}

export function typeSchemaOf(data: Data, nullsOfParent: number = 0): TypeSchema {
  const nullable = data.nullCount > nullsOfParent;
  switch (data.type) {
    case "group":
      return { type: "group", nullable, columns: schemaOf(data) };
    case "frame":
      return { type: "frame", nullable, columns: schemaOf(data.items) };
    case "list":
      return { type: "list", nullable, item: typeSchemaOf(data.items) };
    case "object":
      return { type: "object", nullable, holds: data.holds };
    default:
      return { type: data.type, nullable };
  }
}

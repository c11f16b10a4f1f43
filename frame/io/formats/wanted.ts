import type { ColumnSchema, TypeSchema } from "../../types/schema.js";
import { columnNameOf, type Descriptor, type FieldType, typesWithin } from "../../schemas/descriptor.js";
import { rulesOf } from "../../schemas/zod-rules.js";

const PLAIN = {
  string: "string",
  number: "float",
  bigint: "bigint",
  boolean: "boolean",
  Date: "timestamp",
} as const;

/** What a schema expects to find in a file. Where it transforms a value, that is the value's type before. */
export function wantedColumns(
  descriptor: Descriptor,
  shape: number = 0,
  outer: readonly number[] = [],
): ColumnSchema[] {
  // A recursive schema is followed for a few levels.
  if (outer.filter((each) => each === shape).length > 2) return [];
  const typeOf = (output: FieldType): TypeSchema => {
    const type = rulesOf.get(output)?.parser?.input ?? output;
    const nullable = type.nullable === true;
    if ("shape" in type)
      return { type: type.kind, nullable, columns: wantedColumns(descriptor, type.shape, [...outer, shape]) };
    if (type.kind === "list") return { type: "list", nullable, item: typeOf(type.item) };
    if (typesWithin(type).every(isText)) return { type: "string", nullable };
    return type.kind in PLAIN
      ? { type: PLAIN[type.kind as keyof typeof PLAIN], nullable }
      : { type: "object", nullable, holds: [] };
  };
  return descriptor.shapes[shape].fields.flatMap((field) => {
    const type = typeOf(field.type);
    return [...new Set([columnNameOf(field), field.property])].map((name) => ({ name, ...type }));
  });
}

function isText(type: FieldType): boolean {
  if (type.kind === "literal") return type.values.every((value) => typeof value === "string");
  return type.kind === "string" || type.kind === "union";
}

import type { FieldType, Literal } from "./descriptor.js";
import { rulesOf } from "./zod-rules.js";

export const PLAIN: Record<string, FieldType | undefined> = {
  string: { kind: "string" },
  number: { kind: "number" },
  bigint: { kind: "bigint" },
  boolean: { kind: "boolean" },
  date: { kind: "Date" },
  never: { kind: "never" },
  null: { kind: "never", nullable: true },
  undefined: { kind: "never", nullable: true },
  unknown: { kind: "unknown", nullable: true },
  any: { kind: "unknown", nullable: true },
  transform: { kind: "unknown", nullable: true },
};

/** For these a descriptor has only a wider type, and zod looks at each value. */
export const WIDER: Record<string, FieldType | undefined> = {
  template_literal: { kind: "string" },
  nan: { kind: "number" },
  tuple: { kind: "list", item: { kind: "unknown", nullable: true } },
};

/** The type of an enum or a literal, if a descriptor can hold its values. */
export function literalType(all: readonly unknown[]): FieldType | undefined {
  const values = all.filter((value) => value != null);
  const isLiteral = (value: unknown): value is Literal =>
    typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  if (!values.every(isLiteral)) return undefined;
  return { kind: "literal", values, ...(values.length < all.length && { nullable: true }) };
}

/** The type of a union of single values. A union of objects has none: its rows share one group with the columns of all options. */
export function unionType(options: readonly FieldType[]): FieldType {
  const nullable = options.some((option) => option.nullable);
  const present = options
    .flatMap((option) => (option.kind === "union" ? option.options : [option]))
    .filter((option) => option.kind !== "never");
  if (present.some((option) => "shape" in option || option.kind === "unknown"))
    return { kind: "unknown", nullable };
  if (present.every((option) => option.kind === "number")) return { kind: "number", nullable };
  return { kind: "union", options: present, nullable };
}

/** Whether the kind of a value is all that this type asks. */
export function isPlainType(type: FieldType): boolean {
  const rules = rulesOf.get(type);
  return (
    !("shape" in type) && type.kind !== "list" && !rules?.whole && !rules?.parser && !rules?.checks.length
  );
}

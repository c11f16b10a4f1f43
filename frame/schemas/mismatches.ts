import { indexOfColumn } from "../types/lookup.js";
import { closest } from "../messages/closest.js";
import type { ColumnSchema, TypeSchema } from "../types/schema.js";
import type { Path } from "../storage/tree.js";
import { briefType, briefTypeOfColumn } from "./describe-columns.js";
import { columnNameOf, type Descriptor, type Field, type FieldType } from "./descriptor.js";
import { namesOf } from "../types/names.js";

/** One column that is not as a schema says. */
export interface Mismatch {
  readonly path: Path;
  /** `hidden`: another column has the name of the field's property. `taken`: the property stands for another column. */
  readonly problem: "missing" | "extra" | "type" | "nulls" | "hidden" | "taken";
  readonly expected?: FieldType;
  readonly found?: TypeSchema;
  /** The names of the other columns at that place. */
  readonly beside?: readonly string[];
  readonly field?: Field;
}

/**
 * Compares types alone, and reads no rows: a column of strings passes for `"a" | "b"`. It is lazy, so that asking
 * whether there is any mismatch stops at the first. It follows the columns, so it ends on a recursive schema too.
 */
export function* mismatches(
  descriptor: Descriptor,
  columns: readonly ColumnSchema[],
  shape: number = 0,
  parent: Path = [],
): Generator<Mismatch> {
  const { fields, closed } = descriptor.shapes[shape];
  const byName = new Map(columns.map((column) => [column.name, column]));
  const names = namesOf(columns);
  const wanted = new Set(fields.map(columnNameOf));
  let others: string[] | undefined;
  const beside = (): string[] => (others ??= names.filter((name) => !wanted.has(name)));
  for (const field of fields) {
    const path = [...parent, columnNameOf(field)];
    const found = byName.get(columnNameOf(field));
    if (field.property !== columnNameOf(field) && byName.has(field.property)) {
      yield { path, problem: "hidden", field };
    } else if (found) {
      const meant = field.column === undefined ? undefined : names[indexOfColumn(names, field.property)];
      if (meant !== undefined && meant !== found.name)
        yield { path, problem: "taken", field, beside: [meant] };
      yield* typeMismatches(descriptor, field.type, found, path);
    } else if (!field.optional) {
      yield { path, problem: "missing", expected: field.type, beside: beside() };
    }
  }
  for (const name of closed ? beside() : [])
    yield { path: [...parent, name], problem: "extra", found: byName.get(name) };
}

export function* typeMismatches(
  descriptor: Descriptor,
  expected: FieldType,
  found: TypeSchema,
  path: Path,
): Generator<Mismatch> {
  if (expected.kind === "unknown" && !(expected.nullable === false && found.nullable)) return;
  const fits = (type: FieldType, schema: TypeSchema): boolean =>
    typeMismatches(descriptor, type, { ...schema, nullable: false }, path).next().done === true;
  const whole = (problem: Mismatch["problem"]): Mismatch => ({ path, problem, expected, found });
  if (found.type === "object") {
    if (!found.holds.every((held) => admits(expected, held))) return yield whole("type");
  } else if (expected.kind === "union") {
    if (!expected.options.some((option) => fits(option, found))) return yield whole("type");
  } else if (expected.kind === "list" && found.type === "list") {
    for (const inner of typeMismatches(descriptor, expected.item, found.item, path)) {
      yield inner.path === path ? whole("type") : inner;
    }
  } else if ("shape" in expected && "columns" in found && expected.kind === found.type) {
    yield* mismatches(descriptor, found.columns, expected.shape, path);
  } else if (!(expected.kind === "frame" && isAlwaysEmpty(found)) && !admits(expected, KINDS[found.type])) {
    return yield whole("type");
  }
  if (found.nullable && !expected.nullable) yield whole("nulls");
}

const KINDS: Partial<Record<TypeSchema["type"], string>> = {
  int: "number",
  float: "number",
  bigint: "bigint",
  boolean: "boolean",
  string: "string",
  date: "Date",
  timestamp: "Date",
};

/** Whether some values of this JavaScript type belong to `expected`. */
export function admits(expected: FieldType, kind: string | undefined): boolean {
  if (expected.kind === "union") return expected.options.some((option) => admits(option, kind));
  if (expected.kind === "literal") return expected.values.some((value) => typeof value === kind);
  return expected.kind === kind || expected.kind === "unknown";
}

/** A column of empty arrays has no item type. The innermost level of recursive data is one, such as `children: []`. */
function isAlwaysEmpty(found: TypeSchema): boolean {
  return (
    found.type === "list" &&
    found.item.type === "object" &&
    found.item.holds.length === 0 &&
    !found.item.nullable
  );
}

/** What is wrong, in words that follow the column's path. */
export function explainMismatch({ problem, path, expected, found, beside, field }: Mismatch): string {
  if (problem === "hidden") {
    return `the property ${field?.property} cannot stand for it, since another column has that name`;
  }
  if (problem === "taken") {
    return `the property ${field?.property} already stands for ${JSON.stringify(beside?.[0])} here: choose another`;
  }
  const wanted = expected ? briefType(expected) : "no such column (the schema is closed)";
  const text = `expected ${wanted}, found ${found ? briefTypeOfColumn(found) : "no such column"}`;
  const guess = beside && closest(path[path.length - 1], beside);
  if (guess !== undefined) return `${text} (there is ${JSON.stringify(guess)})`;
  const isArrayForFrame =
    expected?.kind === "list" && expected.item.kind === "group" && found?.type === "frame";
  return isArrayForFrame ? `${text} (declare a frame column as DataFrame<T>, not as T[])` : text;
}

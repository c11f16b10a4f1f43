import type { ColumnSchema } from "../../frame/types/schema.js";
import { describeColumns } from "../../frame/schemas/describe-columns.js";
import type { Descriptor, Field, FieldType } from "../../frame/schemas/descriptor.js";
import { columnNameOf, typesWithin } from "../../frame/schemas/descriptor.js";
import { diffSchemas } from "../../frame/schemas/diff.js";
import { quote } from "../../frame/schemas/print-type.js";

/** A registered schema that some columns match. */
export interface Base {
  /** Its interface, in generated text. */
  readonly type: string;
  readonly descriptor: Descriptor;
}

/** What follows `extends`. An optional column that the frame lacks must not become an accessor. */
export function heritage(bases: readonly Base[], columns: readonly ColumnSchema[]): string {
  if (bases.length === 0) return "";
  const present = new Set(columns.map(({ name }) => name));
  const each = bases.map(({ type, descriptor }) => {
    const absent = descriptor.shapes[0].fields.filter((field) => !present.has(columnNameOf(field)));
    return absent.length === 0
      ? type
      : `Omit<${type}, ${absent.map(({ property }) => quote(property)).join(" | ")}>`;
  });
  return ` extends ${each.join(", ")}`;
}

/** The fields of the bases that stand for each column. */
export function inheritedFields(bases: readonly Base[]): Map<string, { base: Base; field: Field }[]> {
  const byColumn = new Map<string, { base: Base; field: Field }[]>();
  for (const base of bases) {
    for (const field of base.descriptor.shapes[0].fields) {
      const name = columnNameOf(field);
      byColumn.set(name, [...(byColumn.get(name) ?? []), { base, field }]);
    }
  }
  return byColumn;
}

/**
 * The type to declare for a property that bases have too, or `undefined` if the inherited type is exact.
 * `own` prints the column's type as the data has it.
 */
export function override(
  column: ColumnSchema,
  inherited: readonly { base: Base; field: Field }[],
  own: () => string,
): string | undefined {
  const isNested = column.type === "list" || "columns" in column;
  const sharper = inherited.filter(({ base, field }) =>
    isNested
      ? saysMore(base.descriptor, field.type)
      : typesWithin(field.type).some(({ kind }) => kind === "literal"),
  );
  const indexed = sharper.map(({ base, field }) => `${base.type}[${quote(field.property)}]`);
  if (inherited.every(({ field }) => !field.optional)) {
    const [{ base, field }] = inherited;
    const isScalar = !typesWithin(field.type).some((type) => "shape" in type);
    const settled = sharper.length === 1 && isScalar && Boolean(field.type.nullable) === column.nullable;
    if (inherited.length === 1 && (settled || isSame(base.descriptor, field, column))) return undefined;
    if (sharper.length === 0 && inherited.every((each) => isSame(each.base.descriptor, each.field, column))) {
      return undefined;
    }
  }
  if (isTypeless(column)) {
    const types = inherited.map(({ base, field }) => `NonNullable<${base.type}[${quote(field.property)}]>`);
    return `${types.join(" & ")}${column.nullable ? " | null" : ""}`;
  }
  return indexed.length === 0 ? own() : `${indexed.join(" & ")} & (${own()})`;
}

function isSame({ shapes }: Descriptor, field: Field, column: ColumnSchema): boolean {
  // The field stands alone in a new root shape. The old root moves to the end, for recursive schemas.
  const moved = (type: FieldType): FieldType =>
    "shape" in type && type.shape === 0 ? { ...type, shape: shapes.length } : type;
  const rerooted = [{ fields: [field] }, ...shapes.slice(1), shapes[0]].map(({ fields }) => ({
    fields: fields.map((each) => ({ ...each, type: moved(each.type) })),
  }));
  return diffSchemas({ shapes: rerooted }, describeColumns([column])).length === 0;
}

/** Whether a schema's type has something that a type printed from the data would lack, and so not be assignable to. */
function saysMore(descriptor: Descriptor, type: FieldType, entered: readonly number[] = []): boolean {
  return typesWithin(type).some((part) => {
    if (!("shape" in part)) return part.kind === "literal" || part.kind === "list";
    if (entered.includes(part.shape)) return true;
    return descriptor.shapes[part.shape].fields.some(
      (field) => field.column !== undefined || saysMore(descriptor, field.type, [...entered, part.shape]),
    );
  });
}

/** A column with no value to tell its type by. */
function isTypeless(column: ColumnSchema): boolean {
  const inner = column.type === "list" ? column.item : column;
  return inner.type === "object" && inner.holds.length === 0;
}

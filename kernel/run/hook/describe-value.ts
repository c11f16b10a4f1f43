import { tabularOf } from "../../../extension/declarations/variable-type.js";
import { type Data, groupData, type GroupData } from "../../../frame/storage/data.js";
import { schemaOf, typeSchemaOf } from "../../../frame/storage/schema-of.js";
import { describeType } from "../../../frame/schemas/describe-columns.js";
import {
  columnNameOf,
  type Descriptor,
  type Field,
  type FieldType,
  type Shape,
  typesWithin,
} from "../../../frame/schemas/descriptor.js";
import { matchingSchemas } from "../../../frame/schemas/registry.js";

/** What a variable held. A column is described as the field `cell`, a grouped frame as the groups `keys` and `rows`. */
export interface Described {
  readonly kind: "frame" | "row" | "column" | "groupBy";
  readonly isLazy?: true;
  readonly descriptor: Descriptor;
}

/** A value's schema, with the property names and enums of the registered schemas that it matches. It runs in the kernel. */
export function describeValue(value: unknown): Described | undefined {
  const tabular = tabularOf(value);
  if (!tabular) return undefined;
  const shapes: Shape[] = [];

  function add(group: GroupData): number {
    const index = shapes.push({ fields: [] }) - 1;
    const told = matchingSchemas(schemaOf(group), group).flatMap(
      ({ descriptor }) => descriptor.shapes[0].fields,
    );
    const fields = group.names.flatMap((name, i): Field[] => {
      const said = told.filter((field) => columnNameOf(field) === name);
      const type = sharpened(typeOf(group.columns[i], group.nullCount), said);
      const others = new Set(said.map(({ property }) => property).filter((property) => property !== name));
      return [{ property: name, type }, ...[...others].map((property) => ({ property, column: name, type }))];
    });
    shapes[index] = { fields };
    return index;
  }

  function typeOf(data: Data, nullsOfParent: number): FieldType {
    let inner = data;
    while ("items" in inner) inner = inner.items;
    return describeType(typeSchemaOf(data, nullsOfParent), () => add(inner as GroupData));
  }

  if (tabular.kind === "groupBy") add(groupData(["keys", "rows"], [tabular.keys, tabular.data], 0));
  else if (tabular.kind === "column") add(groupData(["cell"], [tabular.data], 0));
  else add(tabular.data);
  return { kind: tabular.kind, isLazy: tabular.isLazy, descriptor: { shapes } };
}

/** A schema's type for a column, where it says more than the values do: an enum, or what nulls stand for. */
function sharpened(own: FieldType, said: readonly Field[]): FieldType {
  const isTypeless = typesWithin(own).some(({ kind }) => kind === "never");
  const sharper = said.find(({ type }) => {
    const parts = typesWithin(type);
    return (
      parts.every((part) => !("shape" in part)) &&
      (isTypeless || parts.some(({ kind }) => kind === "literal"))
    );
  });
  return sharper ? { ...sharper.type, nullable: own.nullable } : own;
}

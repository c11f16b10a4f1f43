import type { Data, GroupData } from "../storage/data.js";
import { isTypeless } from "../storage/object-data.js";
import { schemaOf, typeSchemaOf } from "../storage/schema-of.js";
import { freeName } from "../storage/tree.js";
import { describeType } from "./describe-columns.js";
import { columnNameOf, type Descriptor, type Field, type FieldType, type Shape } from "./descriptor.js";
import { failingRows } from "./failing-rows.js";
import { matchingSchemas, type Registered } from "./registry.js";
import { pascalCase, RESERVED } from "./type-names.js";

/** A shape as it will be declared. It has the fields of its `base`, and more. */
export interface NamedShape extends Shape {
  readonly name: string;
  readonly base?: number;
  /** It is the frame's own, or a registered schema's. */
  readonly isSchema?: boolean;
}

export interface TypePlan extends Descriptor {
  readonly shapes: readonly NamedShape[];
}

/** Names a type for a frame, and for each of its groups and frame columns. `propertyOf` names the properties. */
export function planTypes(
  root: GroupData,
  rootName: string,
  propertyOf: (column: string) => string,
): TypePlan {
  const shapes: NamedShape[] = [];
  const taken = new Set(RESERVED);
  const copies = new Map<Shape, number>();

  function reserve(wanted: string): number {
    const name = freeName(wanted, taken);
    taken.add(name);
    return shapes.push({ name, fields: [] }) - 1;
  }

  /** Brings in one of a registered schema's shapes, with all that it refers to. */
  function copy(from: Descriptor, position: number, wanted: string): number {
    const shape = from.shapes[position];
    let index = copies.get(shape);
    if (index !== undefined) return index;
    copies.set(shape, (index = reserve(shape.name ?? wanted)));
    const { name } = shapes[index];
    const moved = (type: FieldType, property: string): FieldType => {
      if ("shape" in type) return { ...type, shape: copy(from, type.shape, nestedName(name, property)) };
      if (type.kind === "list") return { ...type, item: moved(type.item, property) };
      return type.kind === "union"
        ? { ...type, options: type.options.map((each) => moved(each, property)) }
        : type;
    };
    const fields = shape.fields.map((field) => ({ ...field, type: moved(field.type, field.property) }));
    shapes[index] = { ...shape, name, fields, isSchema: position === 0 };
    return index;
  }

  function add(group: GroupData, wanted: string): number {
    const reused = bestMatch(group, rootName);
    const covered = new Set(reused?.descriptor.shapes[0].fields.map(columnNameOf));
    const isRoot = shapes.length === 0;
    if (reused && !isRoot && group.names.every((name) => covered.has(name)))
      return copy(reused.descriptor, 0, reused.name);
    const index = reserve(wanted);
    const { name } = shapes[index];
    const base = reused && copy(reused.descriptor, 0, reused.name);
    const own = group.names.flatMap((column, i): Field[] => {
      if (covered.has(column)) return [];
      const inherited =
        base !== undefined && shapes[base].fields.some((field) => field.property === propertyOf(column));
      const property = inherited ? column : propertyOf(column);
      const type = typeOf(group.columns[i], group.nullCount, nestedName(name, column));
      return [{ property, ...(property !== column && { column }), type }];
    });
    shapes[index] = {
      name,
      base,
      fields: [...(base === undefined ? [] : shapes[base].fields), ...own],
      isSchema: isRoot,
    };
    return index;
  }

  function typeOf(data: Data, nullsOfParent: number, name: string): FieldType {
    const nullable = data.nullCount > nullsOfParent;
    if (data.type === "group") return { kind: "group", nullable, shape: add(data, name) };
    if (data.type === "frame") return { kind: "frame", nullable, shape: add(data.items, name) };
    if (data.type === "list") {
      const item = typeOf(data.items, 0, name);
      // In zod, an array of objects without nulls is a frame column.
      return { kind: "list", nullable, item: item.kind === "group" ? { ...item, nullable: true } : item };
    }
    // A column of only nulls may have any type in the next file.
    if (isTypeless(data)) return { kind: "unknown", nullable: true };
    const type = describeType(typeSchemaOf(data, nullsOfParent), () => 0);
    if (!hasNonFinite(data)) return type;
    const widened = (each: FieldType): FieldType =>
      each.kind === "number" ? { ...each, nonFinite: true } : each;
    return type.kind === "union" ? { ...type, options: type.options.map(widened) } : widened(type);
  }

  add(root, rootName);
  return { shapes };
}

function nestedName(parent: string, column: string): string {
  return `${parent}${pascalCase(column) || "Item"}`;
}

/** The registered schema that has the most of these columns, or the newest of several. */
function bestMatch(group: GroupData, exceptName: string): Registered | undefined {
  const size = ({ descriptor }: Registered): number =>
    descriptor.shapes[0].fields.filter((field) => group.names.includes(columnNameOf(field))).length;
  const usable = matchingSchemas(schemaOf(group), group).filter(
    (entry) => entry.name !== exceptName && size(entry) > 0,
  );
  // A registered `number` would become z.number(), which refuses NaN.
  return usable.length === 0 || hasNonFinite(group)
    ? undefined
    : usable.sort((a, b) => size(a) - size(b)).at(-1);
}

function hasNonFinite(data: Data): boolean {
  if (data.type === "group") return data.columns.some(hasNonFinite);
  if ("items" in data) return hasNonFinite(data.items);
  if (data.type !== "float" && data.type !== "object") return false;
  return failingRows(data, (value) => typeof value !== "number" || Number.isFinite(value), 1).length > 0;
}

/** The types that take no parameters. `never` with `nullable` is a column of nothing but nulls. */
export type PlainKind = "bigint" | "boolean" | "string" | "Date" | "unknown" | "never";

export type Literal = string | number | boolean;

/** What a schema asks of a column's cells. `shape` is a position in the descriptor's `shapes`. */
export type FieldType = { readonly nullable?: boolean } & (
  | { readonly kind: PlainKind }
  | { readonly kind: "number"; readonly nonFinite?: boolean }
  | { readonly kind: "literal"; readonly values: readonly Literal[] }
  | { readonly kind: "union"; readonly options: readonly FieldType[] }
  | { readonly kind: "list"; readonly item: FieldType }
  | { readonly kind: "group" | "frame"; readonly shape: number }
);

export interface Field {
  readonly property: string;
  /** The column's real name, where it is not the property's. */
  readonly column?: string;
  /** The column may be absent. Whether it may hold nulls is for its type to say. */
  readonly optional?: boolean;
  readonly type: FieldType;
}

/** The columns of a frame, a group or a frame column. Inherited fields are listed with the rest. */
export interface Shape {
  readonly name?: string;
  /** No other column may be there. */
  readonly closed?: boolean;
  readonly fields: readonly Field[];
}

/**
 * A schema at run time, whether it came from an interface, from zod or from a frame. The first shape is the frame's.
 * Shapes refer to one another by position, so a recursive schema is still plain JSON.
 */
export interface Descriptor {
  readonly shapes: readonly Shape[];
}

export function isDescriptor(value: unknown): value is Descriptor {
  return Array.isArray((value as Descriptor | null | undefined)?.shapes);
}

export function columnNameOf(field: Field): string {
  return field.column ?? field.property;
}

/** The type itself, and those of its items and options. Shapes are not entered. */
export function typesWithin(type: FieldType): FieldType[] {
  if (type.kind === "list") return [type, ...typesWithin(type.item)];
  return type.kind === "union" ? [type, ...type.options.flatMap(typesWithin)] : [type];
}

/** The positions of the shapes that a shape's fields refer to. */
export function shapesUsedBy({ fields }: Shape): number[] {
  return fields
    .flatMap((field) => typesWithin(field.type))
    .flatMap((type) => ("shape" in type ? [type.shape] : []));
}

import { requireOneOf } from "../../messages/arguments.js";
import type { Data } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { requireColumn } from "../../types/lookup.js";
import { isTypeless } from "../../storage/object-data.js";
import { typeLabel } from "../../types/schema.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import type { Path } from "../../storage/tree.js";
import type { DataFrame } from "../../handles/types.js";
import type { Flat, Untyped } from "../typing/shape.js";
import { COLUMN_TYPES, hasCells, isTypeOfCell, type TypeOfCell } from "../../types/column-type.js";

interface Cells {
  number: number;
  bigint: bigint;
  boolean: boolean;
  string: string;
  Date: Date;
}

type CellsOfTypes = { [T in TypeOfCell<keyof Cells>]: Cells[(typeof COLUMN_TYPES)[T]["cell"]] };

export interface Scalars extends Cells, CellsOfTypes {}

type Lists = { [N in keyof Scalars as `list<${N}>`]: readonly (Scalars[N] | null)[] };

interface Named extends Scalars, Lists {
  list: readonly unknown[];
  object: unknown;
  group: Untyped;
  frame: DataFrame;
}

/** A column type as `schema()` prints it. `"number"` is `int` or `float`, and `"Date"` is `date` or `timestamp`. */
export type TypeName = keyof Named | `${keyof Named}?`;

/** The columns that a group or a frame column must have. */
export interface RequiredColumns {
  readonly [name: string]: TypeName | RequiredColumns;
}

/** A value of the named type. It may be null only if the name ends in `?`. */
export type ValueOf<N> = N extends keyof Named
  ? Named[N]
  : N extends `${infer Base extends keyof Named}?`
    ? Named[Base] | null
    : N extends RequiredColumns
      ? RowWith<N>
      : unknown;

/** A cell of a column of the named type. Any column may hold nulls. */
export type CellOf<N> = N extends unknown ? ValueOf<N> | null : never;

export type RowWith<S> = Flat<{ -readonly [K in keyof S]: CellOf<S[K]> } & Untyped>;

export const SCALARS: readonly string[] = [
  ...new Set(
    Object.entries(COLUMN_TYPES).flatMap(([type, { cell }]) =>
      cell === "nested" || cell === "unknown" ? [] : [type, cell],
    ),
  ),
];
const NAMES = [...SCALARS, "list", "object", "group", "frame"];

/** The name without its `?`. */
export function requireTypeName(verb: string, type: unknown): string {
  const name = typeof type === "string" ? type.replace(/\?$/, "") : type;
  const item = typeof name === "string" && /^list<(.*)>$/.exec(name);
  if (item) return `list<${requireTypeName(verb, item[1])}>`;
  return requireOneOf(verb, "a type", name, NAMES);
}

export function hasType(data: Data, name: string): boolean {
  if (name === "number" || name === "Date") return hasCells(data, name);
  if (name.startsWith("list<")) return data.type === "list" && hasType(data.items, name.slice(5, -1));
  return data.type === name;
}

/** The error for a column that a verb cannot use. */
export function wrongType(
  verb: string,
  path: Path,
  data: Data,
  wanted: string,
  hint?: string,
): TypeframeError {
  const found = typeLabel(typeSchemaOf(data));
  return new TypeframeError(verb, `expected ${showPath(path)} to be ${wanted}, but it is ${found}`, {
    path,
    hint,
  });
}

/** A column without any value passes for every type. */
export function requireType(verb: string, path: Path, data: Data, type: TypeName | RequiredColumns): void {
  if (typeof type === "object" && type !== null) return requireShape(verb, path, data, type);
  const name = requireTypeName(verb, type);
  if (hasType(data, name) || isTypeless(data.type === "list" && name.startsWith("list") ? data.items : data))
    return;
  const wider = (["number", "Date"] as const).find(
    (cell) => hasCells(data, cell) && isTypeOfCell(name, cell),
  );
  const hint = wider
    ? `Use "${wider}" to take either.`
    : `Ask for "${data.type}", or change the column first with convert(...).`;
  throw wrongType(verb, path, data, name, hint);
}

function requireShape(verb: string, path: Path, data: Data, shape: RequiredColumns): void {
  const group = data.type === "frame" ? data.items : data;
  if (group.type !== "group") return requireType(verb, path, data, "group");
  for (const [name, type] of Object.entries(shape)) {
    const column = group.columns[requireColumn(verb, group, name, path)];
    if (typeof type === "object") requireType(verb, [...path, name], column, "group");
    requireType(verb, [...path, name], column, type);
  }
}

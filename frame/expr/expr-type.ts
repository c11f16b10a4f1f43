import { types } from "node:util";
import { type ColumnType, isTypeOfCell } from "../types/column-type.js";
import { MS_PER_DAY } from "../time/calendar.js";
import type { TypeSchema } from "../types/schema.js";

/**
 * The type of an expression. `kind` describes its values other than null and undefined:
 * - `int` is a number that is expected to be whole, though `a * b` can overflow 32 bits and `Math.round(x)` be NaN.
 * - `mixed` is primitives of several types, and `object` is anything at all.
 * - `none` has no such value: it is the type of `null`.
 */
export interface ExprType {
  readonly kind: ColumnType | "mixed" | "none";
  readonly canBeNull?: boolean;
  readonly canBeUndefined?: boolean;
  /** The items of a list. */
  readonly item?: ExprType;
  /** The column's own type, where the value is a cell. */
  readonly schema?: TypeSchema;
}

export const ANYTHING: ExprType = { kind: "object", canBeNull: true, canBeUndefined: true };

export function isNumber({ kind }: ExprType): boolean {
  return isTypeOfCell(kind, "number");
}

export function isTime({ kind }: ExprType): boolean {
  return isTypeOfCell(kind, "Date");
}

/** Converting or comparing a primitive cannot run any of the user's code. */
export function isPrimitive(type: ExprType): boolean {
  return isNumber(type) || ["bigint", "boolean", "string", "mixed", "none"].includes(type.kind);
}

export function canBeMissing({ canBeNull, canBeUndefined }: ExprType): boolean {
  return Boolean(canBeNull || canBeUndefined);
}

export function withoutMissing(type: ExprType): ExprType {
  return { ...type, canBeNull: false, canBeUndefined: false };
}

/** The type of a value that is one or the other. */
export function union(a: ExprType, b: ExprType): ExprType {
  const canBeUndefined = a.canBeUndefined || b.canBeUndefined;
  return { ...unionOfKinds(a, b), canBeNull: a.canBeNull || b.canBeNull, canBeUndefined };
}

function unionOfKinds(a: ExprType, b: ExprType): ExprType {
  if (a.kind === "none") return b;
  if (b.kind === "none" || (a.schema && a.schema === b.schema)) return a;
  if (a.item && b.item) return { kind: "list", item: union(a.item, b.item) };
  if (a.kind === b.kind && (isPrimitive(a) || isTime(a))) return { kind: a.kind };
  if (isNumber(a) && isNumber(b)) return { kind: "float" };
  if (isTime(a) && isTime(b)) return { kind: "timestamp" };
  return { kind: isPrimitive(a) && isPrimitive(b) ? "mixed" : "object" };
}

export function unionOf(all: readonly ExprType[]): ExprType {
  return all.reduce(union, { kind: "none" });
}

export function typeOfCell(schema: TypeSchema): ExprType {
  const item = schema.type === "list" ? typeOfCell(schema.item) : undefined;
  return { kind: schema.type, canBeNull: schema.nullable, item, schema };
}

/** The type of a literal, or of a variable's value. It runs no getter. */
export function typeOfValue(value: unknown, isItem: boolean = false): ExprType {
  if (value == null) return { kind: "none", canBeNull: value === null, canBeUndefined: value === undefined };
  const kind = typeof value;
  if (kind === "number") return { kind: Object.is(value, (value as number) | 0) ? "int" : "float" };
  if (kind === "string" || kind === "boolean" || kind === "bigint") return { kind };
  if (isPlain(value, Date) && types.isDate(value) && Reflect.ownKeys(value).length === 0) {
    if (Number.isNaN(value.getTime())) return { kind: "object" };
    return { kind: value.getTime() % MS_PER_DAY === 0 ? "date" : "timestamp" };
  }
  const isShort = !isItem && isPlain(value, Array) && value.length <= MOST_ENTRIES;
  const isDense = isShort && Reflect.ownKeys(value).length === value.length + 1;
  return isDense ? { kind: "list", item: typeOfProperties(value, value.keys()) } : { kind: "object" };
}

/** Finding the type of more entries than this costs more than a tree saves. */
const MOST_ENTRIES = 10_000;
/** Even counting an object's keys takes long, so it is done once. */
const largeTables = new WeakSet<object>();

/** The type of the values of a Map, or of an object that is used as one. */
export function typeOfEntries(table: object): ExprType {
  if (table instanceof Map) {
    return table.size > MOST_ENTRIES
      ? ANYTHING
      : unionOf(Array.from(table.values(), (value) => typeOfValue(value, true)));
  }
  if (largeTables.has(table)) return ANYTHING;
  const keys = Reflect.ownKeys(table);
  if (keys.length <= MOST_ENTRIES) return typeOfProperties(table, keys);
  largeTables.add(table);
  return ANYTHING;
}

/** The union of the types of some own properties. A getter could give anything. */
function typeOfProperties(owner: object, keys: Iterable<PropertyKey>): ExprType {
  let type: ExprType = { kind: "none" };
  for (const key of keys) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    type = union(type, property && "value" in property ? typeOfValue(property.value, true) : ANYTHING);
  }
  return type;
}

/** Whether a value is of exactly this class. A subclass or a proxy could run code of its own. */
export function isPlain<T>(value: unknown, Class: { prototype: T }): value is T {
  if (typeof value !== "object" || value === null || types.isProxy(value)) return false;
  return Object.getPrototypeOf(value) === Class.prototype;
}

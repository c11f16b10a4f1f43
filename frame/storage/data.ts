import type { Dictionary } from "./dictionary.js";
import { countNulls, type Validity } from "./validity.js";
import type { Names } from "../types/names.js";
import type { ColumnType, Held, TimeType } from "../types/column-type.js";

/**
 * The storage of one column, without its name. It is never changed once made, so frames share it freely.
 * Make it with the functions below, which keep `validity === null` exactly when `nullCount === 0`.
 * What `values` holds at a null row is unspecified, except that a string's code is 0 or in its dictionary.
 */
interface Storage<Type extends ColumnType> {
  readonly type: Type;
  readonly length: number;
  readonly validity: Validity;
  readonly nullCount: number;
}

interface Primitive<Type extends ColumnType, Values> extends Storage<Type> {
  readonly values: Values;
}

export type IntData = Primitive<"int", Int32Array>;
export type FloatData = Primitive<"float", Float64Array>;
export type BigIntData = Primitive<"bigint", BigInt64Array>;
/** One byte for each row, 0 or 1. */
export type BooleanData = Primitive<"boolean", Uint8Array>;
/** Milliseconds since 1970 in UTC. A timestamp's fraction keeps what a file had below the millisecond. */
export type TimeData = Primitive<TimeType, Float64Array>;

/** `values` are codes into the dictionary. */
export interface StringData extends Primitive<"string", Int32Array> {
  readonly dictionary: Dictionary;
}

/** Mixed or foreign values, with `null` at null rows. Without any value, `holds` is empty: the type is not known. */
export interface ObjectData extends Primitive<"object", readonly unknown[]> {
  readonly holds: readonly Held[];
}

/** Row `i` is `items[offsets[i] .. offsets[i + 1]]`. Offsets run from 0 to `items.length`, and a null row is empty. */
interface Nested<Type extends ColumnType, Items> extends Storage<Type> {
  readonly offsets: Int32Array;
  readonly items: Items;
}

export interface ListData extends Nested<"list", Data> {}
/** The rows of all cells, one after another. `items` has no null rows. */
export interface FrameData extends Nested<"frame", GroupData> {}

/** A column group, and also a whole frame. Names are distinct. Where a group is null, so are all its columns. */
export interface GroupData extends Storage<"group"> {
  readonly names: Names;
  readonly columns: readonly Data[];
}

export type FlatData = IntData | FloatData | BigIntData | BooleanData | TimeData | StringData;
export type Data = FlatData | ObjectData | ListData | FrameData | GroupData;

function primitive<Type extends ColumnType, Values extends ArrayLike<unknown>>(
  type: Type,
  values: Values,
  validity: Validity,
): Primitive<Type, Values> {
  const nullCount = countNulls(validity, values.length);
  return { type, length: values.length, validity: nullCount ? validity : null, nullCount, values };
}

export function intData(values: Int32Array, validity: Validity = null): IntData {
  return primitive("int", values, validity);
}

export function floatData(values: Float64Array, validity: Validity = null): FloatData {
  return primitive("float", values, validity);
}

export function bigintData(values: BigInt64Array, validity: Validity = null): BigIntData {
  return primitive("bigint", values, validity);
}

export function booleanData(values: Uint8Array, validity: Validity = null): BooleanData {
  return primitive("boolean", values, validity);
}

export function timeData(type: TimeData["type"], values: Float64Array, validity: Validity = null): TimeData {
  return primitive(type, values, validity);
}

export function stringData(
  values: Int32Array,
  dictionary: Dictionary,
  validity: Validity = null,
): StringData {
  const { length, nullCount } = primitive("string", values, validity);
  return { type: "string", length, validity: nullCount ? validity : null, nullCount, values, dictionary };
}

/** Whether a column's texts sort in an order of their own, as the bins of `cut` do. */
export function hasOwnOrder(data: Data): boolean {
  return data.type === "string" && data.dictionary.isOrdered;
}

/** The same kind of column as `like`, with other values. */
export function flatLike<D extends FlatData>(like: D, values: D["values"], validity: Validity): D {
  if (like.type === "string") return stringData(values as Int32Array, like.dictionary, validity) as D;
  return primitive(like.type, values, validity) as D;
}

function nested<Type extends ColumnType, Items>(
  type: Type,
  offsets: Int32Array,
  items: Items,
  validity: Validity,
): Nested<Type, Items> {
  const length = offsets.length - 1;
  const nullCount = countNulls(validity, length);
  return { type, length, validity: nullCount ? validity : null, nullCount, offsets, items };
}

export function listData(offsets: Int32Array, items: Data, validity: Validity = null): ListData {
  return nested("list", offsets, items, validity);
}

export function frameData(offsets: Int32Array, items: GroupData, validity: Validity = null): FrameData {
  return nested("frame", offsets, items, validity);
}

/** A list or frame column like `like`, with other cells. */
export function nestedLike(
  like: ListData | FrameData,
  offsets: Int32Array,
  items: Data,
  validity: Validity,
): Data {
  return like.type === "list"
    ? listData(offsets, items, validity)
    : frameData(offsets, items as GroupData, validity);
}

/** Keep the same `names` array where the names are the same: it holds the property names, and keys the caches. */
export function groupData(
  names: Names,
  columns: readonly Data[],
  length: number,
  validity: Validity = null,
): GroupData {
  const nullCount = countNulls(validity, length);
  return { type: "group", length, validity: nullCount ? validity : null, nullCount, names, columns };
}

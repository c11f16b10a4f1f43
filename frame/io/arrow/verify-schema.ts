import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import type { Source } from "../sources/source.js";
import type { FlatTable } from "./flatbuffer.js";
import { TypeId } from "./type-ids.js";

/** What a batch must hold for one field: a node with its length and count of nulls, and buffers. */
export interface Slot {
  /** Whether it has one row for each row of the batch. */
  readonly isTop: boolean;
  readonly type: number;
  /** How many buffers it has, without the extra ones of a view, and without a union's bitmap in old files. */
  readonly buffers: number;
}

/** The slots of a record batch, and of each dictionary by its id, depth first. */
export interface BatchLayouts {
  readonly records: readonly Slot[];
  readonly dictionaries: ReadonlyMap<number, readonly Slot[]>;
}

/** Every other type has two buffers. */
const BUFFERS: Readonly<Record<number, number>> = {
  [TypeId.Null]: 0,
  [TypeId.Struct]: 1,
  [TypeId.FixedSizeList]: 1,
  [TypeId.Binary]: 3,
  [TypeId.Utf8]: 3,
  [TypeId.LargeBinary]: 3,
  [TypeId.LargeUtf8]: 3,
};

export function verifySchema(source: Source, schema: FlatTable | undefined): BatchLayouts {
  if (!schema) throw new Error("it has no schema");
  if (schema.byte(0) !== 0)
    throw source.error("is big-endian Arrow", { hint: "Convert it with PyArrow first." });
  const dictionaries = new Map<number, Slot[]>();
  let room = schema.view.byteLength / 4;
  const slotsOf = (field: FlatTable, depth: number, isTop: boolean): Slot[] => {
    if (depth > MAX_DEPTH) throw source.error(`nests more than ${MAX_DEPTH} levels deep, which is the limit`);
    if (--room < 0) throw new Error("its schema holds itself");
    const type: number = field.byte(2);
    if (type === 22 || type > TypeId.Utf8View) {
      throw source.error("has a column of run-end encoding, of list views or of an unknown type", {
        hint: "Cast it to a plain type with the tool that wrote it.",
      });
    }
    field.vector(0, 1);
    if (type === TypeId.Timestamp || type === TypeId.Union) field.table(3)?.vector(1, 1);
    verifyPairs(field, 6);
    // A union has type ids, and offsets if its mode is 1, dense.
    const buffers = type === TypeId.Union ? 1 + field.table(3)!.byte(0) : (BUFFERS[type] ?? 2);
    const children = field.tables(5).flatMap((child) => slotsOf(child, depth + 1, false));
    const encoding = field.table(4);
    if (!encoding) return [{ isTop, type, buffers }, ...children];
    dictionaries.set(encoding.long(0), [{ isTop: true, type, buffers }, ...children]);
    return [{ isTop, type: TypeId.Dictionary, buffers: 2 }];
  };
  verifyPairs(schema, 2);
  return { records: schema.tables(1).flatMap((field) => slotsOf(field, 1, true)), dictionaries };
}

export function verifyPairs(owner: FlatTable, field: number): void {
  for (const pair of owner.tables(field)) for (const part of [0, 1]) pair.vector(part, 1);
}

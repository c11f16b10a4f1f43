import { groupedOf, isGroupBy } from "../verbs/grouping/handle.js";
import { isColumn, locate } from "../handles/column.js";
import { dataOf, isFrame } from "../handles/frame.js";
import { rowOrigin } from "../handles/row-origin.js";
import type { ColumnSchema, TypeSchema } from "../types/schema.js";
import { schemaOf, typeSchemaOf } from "../storage/schema-of.js";

/** What a value is to typeframe. A column group counts as a frame. */
export type Inspection =
  | { readonly kind: "frame" | "row"; readonly columns: readonly ColumnSchema[] }
  | { readonly kind: "column"; readonly schema: TypeSchema }
  | {
      readonly kind: "groupBy";
      readonly keys: readonly ColumnSchema[];
      readonly columns: readonly ColumnSchema[];
    };

/** Tells the schema of a frame, row, column or grouped frame, without reading rows or running a user's code. */
export function inspectValue(value: unknown): Inspection | undefined {
  if (isFrame(value)) return { kind: "frame", columns: schemaOf(dataOf(value)) };
  if (isColumn(value)) return { kind: "column", schema: typeSchemaOf(locate(value).data) };
  if (isGroupBy(value)) {
    const { keys, data } = groupedOf(value);
    return { kind: "groupBy", keys: schemaOf(keys), columns: schemaOf(data) };
  }
  const origin = rowOrigin(value);
  return origin && { kind: "row", columns: schemaOf(origin.data) };
}

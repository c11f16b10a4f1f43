// A stand-in lets code that reads a schema off storage work on a table whose rows are elsewhere, as a lazy frame's are.
import type { ColumnSchema, TypeSchema } from "../types/schema.js";
import type { Data, GroupData } from "./data.js";
import { emptyData } from "./empty.js";

const standIns = new WeakSet<Data>();

/** Storage without rows whose `schemaOf` is `columns`. Its null counts only mark the nullable columns: run no verb on it. */
export function standIn(columns: readonly ColumnSchema[]): GroupData {
  const schema: TypeSchema = { type: "group", nullable: false, columns };
  return withNulls(emptyData(schema), schema, 0) as GroupData;
}

/** A stand-in says nothing about values, whereas in an empty frame every value passes any test. */
export function isStandIn(data: Data): boolean {
  return standIns.has(data);
}

function withNulls(data: Data, schema: TypeSchema, nullsOfParent: number): Data {
  const nullCount = nullsOfParent + Number(schema.nullable);
  const marked = { ...data, nullCount };
  if (data.type === "group" && "columns" in schema)
    Object.assign(marked, {
      columns: data.columns.map((each, i) => withNulls(each, schema.columns[i], nullCount)),
    });
  if (data.type === "list" && schema.type === "list")
    Object.assign(marked, { items: withNulls(data.items, schema.item, 0) });
  if (schema.type === "frame") Object.assign(marked, { items: standIn(schema.columns) });
  standIns.add(marked);
  return marked;
}

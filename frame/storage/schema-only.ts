// Storage that holds only a schema lets code that reads a schema off storage work on a table whose rows are elsewhere, as a lazy frame's are.
import type { ColumnSchema, TypeSchema } from "../types/schema.js";
import type { Data, GroupData } from "./data.js";
import { emptyData } from "./empty.js";

const schemaOnlyData = new WeakSet<Data>();

/** Storage without rows whose `schemaOf` is `columns`. Its null counts only mark the nullable columns: run no verb on it. */
export function schemaOnly(columns: readonly ColumnSchema[]): GroupData {
  const schema: TypeSchema = { type: "group", nullable: false, columns };
  return withNulls(emptyData(schema), schema, 0) as GroupData;
}

/** Such storage says nothing about values, whereas in an empty frame every value passes any test. */
export function isSchemaOnly(data: Data): boolean {
  return schemaOnlyData.has(data);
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
  if (schema.type === "frame") Object.assign(marked, { items: schemaOnly(schema.columns) });
  schemaOnlyData.add(marked);
  return marked;
}

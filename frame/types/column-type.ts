export type ValueType =
  "int" | "float" | "bigint" | "boolean" | "string" | "date" | "timestamp" | "list" | "object";
export type ColumnType = ValueType | "group" | "frame";

/** A JavaScript type that is found among the cells of an `object` column. */
export type Held = "number" | "bigint" | "string" | "boolean" | "Date" | "unknown";

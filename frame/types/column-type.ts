export type ValueType =
  "int" | "float" | "bigint" | "boolean" | "string" | "date" | "timestamp" | "list" | "object";
export type ColumnType = ValueType | "group" | "frame";

/** A JavaScript type that is found among the cells of an `object` column. */
export type Held = "number" | "bigint" | "string" | "boolean" | "Date" | "unknown";

interface TypeRecord {
  /** What a cell is in JavaScript. A `nested` cell holds further cells. */
  readonly cell: Held | "nested";
  /** The type that also holds every value of this one, and that a mix of the two becomes. */
  readonly widensTo?: ColumnType;
  /** Whether sums and means apply. */
  readonly isNumeric: boolean;
  /** Whether any two values can be compared. For an `object` column, only its values can tell. */
  readonly isOrdered: boolean;
}

/**
 * What is known of each column type. Code asks here, or has a `switch` without a `default`, so that after a new name in
 * `ValueType` the compiler lists every place that needs a case for it.
 */
export const COLUMN_TYPES = {
  int: { cell: "number", widensTo: "float", isNumeric: true, isOrdered: true },
  float: { cell: "number", isNumeric: true, isOrdered: true },
  bigint: { cell: "bigint", isNumeric: true, isOrdered: true },
  boolean: { cell: "boolean", isNumeric: false, isOrdered: true },
  string: { cell: "string", isNumeric: false, isOrdered: true },
  date: { cell: "Date", widensTo: "timestamp", isNumeric: false, isOrdered: true },
  timestamp: { cell: "Date", isNumeric: false, isOrdered: true },
  list: { cell: "nested", isNumeric: false, isOrdered: false },
  object: { cell: "unknown", isNumeric: false, isOrdered: false },
  group: { cell: "nested", isNumeric: false, isOrdered: false },
  frame: { cell: "nested", widensTo: "list", isNumeric: false, isOrdered: false },
} as const satisfies Record<ColumnType, TypeRecord>;

/** The column types whose cells are `C`: `TypeOfCell<"Date">` is `"date" | "timestamp"`. */
export type TypeOfCell<C> = {
  [T in ColumnType]: (typeof COLUMN_TYPES)[T]["cell"] extends C ? T : never;
}[ColumnType];

export type TimeType = TypeOfCell<"Date">;

export function recordOfType(type: ColumnType): TypeRecord {
  return COLUMN_TYPES[type];
}

/** Whether this names a column type whose cells are `cell`. */
export function isTypeOfCell<C extends TypeRecord["cell"]>(type: string, cell: C): type is TypeOfCell<C> {
  return (COLUMN_TYPES as Partial<Record<string, TypeRecord>>)[type]?.cell === cell;
}

/** The same for a column's storage or schema: `hasCells(data, "Date")`. */
export function hasCells<T extends { readonly type: ColumnType }, C extends TypeRecord["cell"]>(
  column: T,
  cell: C,
): column is T & { readonly type: TypeOfCell<C> } {
  return COLUMN_TYPES[column.type].cell === cell;
}

/** The widest type that this one can become without loss: `float` for `int`. */
export function widestOf(type: ColumnType): ColumnType {
  return recordOfType(type).widensTo ?? type;
}

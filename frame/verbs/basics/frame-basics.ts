import type { Plain } from "../typing/shape.js";
import { type PlainRow, prepareToReadAll, rowReader } from "../../engine/values/cells.js";
import type { GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { markRow } from "../../handles/row-origin.js";
import { Schema } from "../../types/schema.js";
import { schemaOf } from "../../storage/schema-of.js";
import type { AnyFrame, HasRows, Row } from "../../handles/types.js";

export interface FrameBasics {
  /** The number of rows. */
  readonly rowCount: number;
  /**
   * The names of the top-level columns, in order.
   * @example
   * df.columnNames(); // ["name", "age"]
   */
  columnNames(): string[];
  /**
   * The names and types of the columns, to any depth.
   * @example
   * df.schema(); // name: string, age: int?
   */
  schema(): Schema;
  /**
   * The row at a position, counted from 0. A negative position counts from the end.
   * @example
   * df.row(0).name; // "Alice"
   */
  row<T>(this: HasRows<T>, index: number): Row<T>;
  /**
   * All rows as plain objects, with the cells of frame columns as arrays of objects.
   * @example
   * df.toObjects(); // [{ name: "Alice", age: 15 }, { name: "Bob", age: null }]
   */
  toObjects<T>(this: HasRows<T>): Plain<T>[];
  /**
   * The same as `toObjects`, so that a frame can be given to `JSON.stringify`.
   * @example
   * JSON.stringify(df);
   */
  toJSON<T>(this: HasRows<T>): Plain<T>[];
}

/** Checks a position, and counts a negative one from the end. */
export function requirePosition(verb: string, index: number, length: number): number {
  if (Number.isInteger(index) && index >= -length && index < length)
    return index < 0 ? index + length : index;
  throw new TypeframeError(verb, `there is no row ${showValue(index)}`, {
    hint: length === 0 ? "There are no rows." : `The rows are 0 to ${length - 1}.`,
  });
}

/** One row, as it is handed to a user to keep. */
export function rowAt(data: GroupData, index: number): PlainRow {
  return markRow(rowReader(data)(index), data, index);
}

function toObjects(this: AnyFrame): PlainRow[] {
  const data = dataOf(this);
  prepareToReadAll(data);
  const read = rowReader(data, "arrays");
  return Array.from({ length: data.length }, (_, i) => read(i));
}

export const frameBasics: Implementation<Omit<FrameBasics, "rowCount"> & Iterable<unknown>> = {
  columnNames(this: AnyFrame): string[] {
    return [...dataOf(this).names];
  },
  schema(this: AnyFrame): Schema {
    return new Schema(schemaOf(dataOf(this)));
  },
  row(this: AnyFrame, index: number): PlainRow {
    return rowAt(dataOf(this), requirePosition("row", index, this.rowCount));
  },
  toObjects,
  toJSON: toObjects,
  *[Symbol.iterator](this: AnyFrame): IterableIterator<PlainRow> {
    const data = dataOf(this);
    prepareToReadAll(data);
    const read = rowReader(data);
    for (let i = 0; i < data.length; i++) yield markRow(read(i), data, i);
  },
};

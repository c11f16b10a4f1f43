import { changeColumns } from "../columns/change.js";
import { requireColumns } from "../columns/clause.js";
import { type PlainRow, setField } from "../../engine/values/cells.js";
import { type Data, frameData, groupData } from "../../storage/data.js";
import { callbackError, showPath, showValue, TypeframeError } from "../../messages/error.js";
import { dataOf } from "../../handles/frame.js";
import { groupFromRecords } from "../../engine/values/from-nested.js";
import type { Implementation } from "../../handles/methods.js";
import type { Path } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import type { Changed } from "../typing/change.js";
import type { Picked, Selection } from "../typing/selection.js";
import { requireValues } from "../../storage/dry-run.js";

export interface Unfolding {
  /**
   * Makes a group of a column of objects, such as instances of a class or maps: a column for each field and getter.
   * Lists of such objects become a frame column. Columns that hold no such objects stay as they are.
   * @example
   * df.add("url", r => new URL(r.link)).unfold("url").select(c => c.url.hostname);
   */
  unfold<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Changed<T, Picked<T, S>, "unfold">>;
}

function propertiesOf(object: object): PlainRow {
  const record: PlainRow = {};
  if (object instanceof Map) {
    for (const [key, value] of object) setField(record, String(key), value);
    return record;
  }
  const names = Object.keys(object);
  // The last prototype is that of all objects.
  for (
    let owner = Object.getPrototypeOf(object);
    owner && Object.getPrototypeOf(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
      if (get) names.push(name);
  }
  for (const name of names) {
    const value = (object as PlainRow)[name];
    if (typeof value !== "function") setField(record, name, value);
  }
  return record;
}

function unfolded(data: Data, path: Path, rowOf: (at: number) => number): Data {
  if (data.type === "list") {
    const items =
      data.items.type === "list"
        ? data.items
        : unfolded(data.items, path, (at) => data.offsets.findIndex((end) => end > at) - 1);
    return items.type === "group"
      ? frameData(data.offsets, groupData(items.names, items.columns, items.length), data.validity)
      : data;
  }
  if (data.type !== "object" || !data.holds.includes("unknown")) return data;
  requireValues("unfold", data, `the fields of ${showPath(path)}`);
  const records = data.values.map((value, at) => {
    if (typeof value !== "object" || value instanceof Date || Array.isArray(value)) {
      const row = rowOf(at);
      throw new TypeframeError(
        "unfold",
        `row ${row} of ${showPath(path)} holds ${showValue(value)} among objects`,
        {
          hint: "Make it null or an object first, with update(...).where(...).with(...).",
          path,
          row,
        },
      );
    }
    try {
      return value && propertiesOf(value);
    } catch (error) {
      throw callbackError("unfold", rowOf(at), error);
    }
  });
  return groupFromRecords("unfold", records, data.validity);
}

export const unfolding: Implementation<Unfolding> = {
  unfold(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    const root = dataOf(this);
    return changeColumns("unfold", root, requireColumns("unfold", root, selection), ({ data, path }) =>
      unfolded(data, path, (row) => row),
    );
  },
};

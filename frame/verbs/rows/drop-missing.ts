import type { Data } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
import { allocate } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { splitOptions } from "../../messages/options.js";
import { leavesOf } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { allValid, bothValid, eitherValid, isValid, setNull, type Validity } from "../../storage/validity.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { NullFree } from "../typing/edits.js";
import type { Picked, Selection } from "../typing/selection.js";
import type { Flat, IsGroup, Resolved } from "../typing/shape.js";
import { keepRows } from "./filter.js";
import { requireFlag } from "../../messages/arguments.js";

export interface DropOptions {
  /** Drop a row only if all the columns are missing in it, not just one. */
  readonly whereAll?: boolean;
}

type AllNullFree<T> = Flat<{
  [K in keyof T]: IsGroup<T[K]> extends true ? AllNullFree<NonNullable<T[K]>> : Exclude<T[K], null>;
}>;

export type Dropped<T, S extends readonly unknown[]> = T extends unknown
  ? Resolved<S extends readonly [] ? AllNullFree<T> : NullFree<T, Picked<T, S>>>
  : never;

export type WithOptions<T> = readonly [...Selection<T>[], DropOptions];

export interface DropMissingVerbs {
  /**
   * Drops the rows with a null in any of these columns, or in any column at all.
   * @example
   * df.dropNulls("age").age; // DataColumn<number>
   */
  dropNulls<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Dropped<T, S>>;
  dropNulls<T>(this: HasRows<T>, ...columnsAndOptions: WithOptions<T>): DataFrame<T>;
  /**
   * Drops the rows with NaN in any of these columns, or in any column at all.
   * @example
   * df.dropNaNs("height");
   */
  dropNaNs<T, const S extends readonly Selection<T, S>[]>(this: HasRows<T>, ...columns: S): DataFrame<T>;
  dropNaNs<T>(this: HasRows<T>, ...columnsAndOptions: WithOptions<T>): DataFrame<T>;
  /**
   * Drops the rows with a null or NaN in any of these columns, or in any column at all.
   * @example
   * df.dropNA("age", "height");
   */
  dropNA<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Dropped<T, S>>;
  dropNA<T>(this: HasRows<T>, ...columnsAndOptions: WithOptions<T>): DataFrame<T>;
}

function notNaN(data: Data): Validity {
  if (data.type === "group")
    return data.columns.reduce<Validity>((all, each) => bothValid(all, notNaN(each), data.length), null);
  if (data.type !== "float" && data.type !== "object") return null;
  const present = allValid(data.length);
  for (let i = 0; i < data.length; i++) {
    if (Number.isNaN(data.values[i]) && isValid(data.validity, i)) setNull(present, i);
  }
  return present;
}

function dropMissing(
  verb: string,
  presentIn: (data: Data) => Validity,
): (this: AnyFrame, ...args: unknown[]) => AnyFrame {
  return function (...args) {
    const data = dataOf(this);
    const [selection, { whereAll }] = splitOptions<DropOptions>(verb, args, ["whereAll"]);
    const columns = selection.length > 0 ? resolveColumns(verb, data, selection) : leavesOf(data);
    if (columns.length === 0) return this;
    const combine = requireFlag(verb, "whereAll", whereAll, false) ? eitherValid : bothValid;
    const keep = columns.map((column) => presentIn(column.data)).reduce((a, b) => combine(a, b, data.length));
    return keep === null ? this : keepRows(this, validRows(keep, data.length));
  };
}

function validRows(validity: Uint8Array, length: number): Int32Array {
  const rows = allocate(Int32Array, length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    rows[count] = i;
    count += (validity[i >> 3] >> (i & 7)) & 1;
  }
  return rows.subarray(0, count);
}

export const dropMissingVerbs: Implementation<DropMissingVerbs> = {
  dropNulls: dropMissing("dropNulls", (data) => data.validity),
  dropNaNs: dropMissing("dropNaNs", notNaN),
  dropNA: dropMissing("dropNA", (data) => bothValid(data.validity, notNaN(data), data.length)),
};

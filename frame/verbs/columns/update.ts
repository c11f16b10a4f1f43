import { requireFunction } from "../../messages/arguments.js";
import type { PlainRow } from "../../engine/values/cells.js";
import type { Data, GroupData } from "../../storage/data.js";
import { callbackError, showPath } from "../../messages/error.js";
import { requirePosition } from "../basics/frame-basics.js";
import { dataOf, wrap } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { allocate } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import { matchingRows } from "../../engine/rows/row-loop.js";
import { requireSynchronous, synchronous } from "../../engine/rows/synchronous.js";
import { isTypeless } from "../../storage/object-data.js";
import { take } from "../../storage/take.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame, HasRows } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import { askAbout, type ColumnInfo } from "../selectors/narrow.js";
import type { Picked, Selection } from "../typing/selection.js";
import {
  among,
  type CellCallback,
  changeColumns,
  keepingType,
  cellInputs,
  computeNotNull,
  overlay,
  rowsWhere,
} from "./change.js";
import { clause, requireColumns } from "./clause.js";
import type { UpdateClause } from "./update-types.js";

export interface Updating {
  /**
   * Gives the cells of some columns new values, in all rows or in some. To change their type, use `convert`.
   * @example
   * df.update("age").where(age => age < 0).with(null);
   */
  update<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): UpdateClause<T, Picked<T, S>>;
}

/** The rows of a column that are to be changed. Nothing means all. */
export type RowChoice = (column: Located) => Int32Array | undefined;

/** Calls a user's function on a whole column, or on a group as a frame. */
export function callOnColumn(
  verb: string,
  { data, path }: Located,
  callback: (column: unknown) => unknown,
): unknown {
  const call = synchronous(verb, callback);
  try {
    return call(wrap(data, path));
  } catch (error) {
    throw callbackError(verb, `column ${showPath(path)}`, error);
  }
}

/** A column with one value in the chosen rows. */
export function withConstant(verb: string, data: Data, rows: Int32Array | undefined, value: unknown): Data {
  const given = dataFromValues(verb, [value]);
  const cell = verb === "convert" && !isTypeless(given) ? given : keepingType(given, data);
  return rows ? overlay(verb, data, rows, cell) : take(cell, allocate(Int32Array, data.length));
}

/** The steps that end `update` and `convert`, which differ in whether the column keeps its type. */
export function cellSteps(
  verb: "update" | "convert",
  root: GroupData,
  columns: readonly Located[],
  choose: RowChoice,
): object {
  const computed = (column: Located, callback: CellCallback, skipNulls: boolean = false): Data => {
    const { data } = column;
    const rows = skipNulls ? choose(column)?.filter((row) => isValid(data.validity, row)) : choose(column);
    const cells =
      skipNulls && !rows
        ? computeNotNull(verb, root, data, callback)
        : computeColumn(verb, cellInputs(root, data, callback, rows), callback);
    if (rows) return overlay(verb, data, rows, cells);
    return verb === "update" ? keepingType(cells, data) : cells;
  };
  const change = (make: (column: Located) => Data): AnyFrame => changeColumns(verb, root, columns, make);
  return {
    with: (given: unknown) =>
      change((column) =>
        typeof given === "function"
          ? computed(column, given as CellCallback)
          : withConstant(verb, column.data, choose(column), given),
      ),
    notNull: (callback: CellCallback) => change((column) => computed(column, callback, true)),
    perCol: (callback: (column: unknown) => unknown) =>
      change((column) =>
        withConstant(verb, column.data, choose(column), callOnColumn(verb, column, callback)),
      ),
    perRowCol(callback: (row: PlainRow, column: ColumnInfo, index: number) => unknown): AnyFrame {
      requireSynchronous(verb, callback);
      return change((column) => {
        const info = askAbout(verb, column, (described) => described);
        return computed(column, (_, row, index) => callback(row, info, index));
      });
    },
  };
}

function updateClause(root: GroupData, columns: readonly Located[], choose: RowChoice): object {
  return clause("update", {
    ...cellSteps("update", root, columns, choose),
    where(test: CellCallback): object {
      requireFunction("update", "the test", test);
      return updateClause(root, columns, (column) =>
        matchingRows("update", cellInputs(root, column.data, test, choose(column)), test),
      );
    },
    at(...positions: number[]): object {
      const listed = among(
        Int32Array.from(positions, (row) => requirePosition("update", row, root.length)),
        root.length,
      );
      return updateClause(
        root,
        columns,
        (column) => choose(column)?.filter(listed) ?? rowsWhere(root.length, listed),
      );
    },
  });
}

export const updating: Implementation<Updating> = {
  update(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    return updateClause(root, requireColumns("update", root, selection), () => undefined);
  },
};

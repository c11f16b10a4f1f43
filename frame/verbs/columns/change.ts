import { cellReader, type PlainRow, prepareToReadAll } from "../../engine/values/cells.js";
import { concatData } from "../../engine/values/concat.js";
import { type Data, flatLike, groupData, type GroupData } from "../../storage/data.js";
import { wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import { requireSynchronous, type RowCallback } from "../../engine/rows/row-loop.js";
import { nullsLike, rowRange, take } from "../../storage/take.js";
import { type Located, withColumn } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { allValid, copyNulls, isValid, setNull, setValid } from "../../storage/validity.js";
import { innermost } from "../selectors/narrow.js";

export type CellCallback = (cell: unknown, row: PlainRow, index: number) => unknown;

/** Gives each column other cells, where it stands. Every change sees the frame as it was. */
export function changeColumns(
  verb: string,
  root: GroupData,
  columns: readonly Located[],
  change: (column: Located, index: number) => Data,
): AnyFrame {
  const changed = (result: GroupData, column: Located, i: number): GroupData => {
    const data = change(column, i);
    return data === column.data ? result : withColumn(verb, result, column.path, data);
  };
  return wrapFrame(innermost(columns).reduce(changed, root));
}

const ONE_PARAMETER = /^(?:[\w$]+|\(\s*[\w$]*\s*\))\s*=>|^function (?!bound )\w+\(\) \{ \[native code\] \}$/;

/**
 * A callback of a cell and its row, as the rows and the row callback that the row loops take. Rows that `wanted`
 * turns down give null. To make a whole row costs far more than a cell, so one that cannot be seen is not made.
 */
export function overCells(
  verb: string,
  root: GroupData,
  data: Data,
  callback: CellCallback,
  wanted?: (row: number) => boolean,
): [GroupData, RowCallback] {
  if (ONE_PARAMETER.test(Function.prototype.toString.call(requireSynchronous(verb, callback)))) {
    const ofCell = callback as (cell: unknown) => unknown;
    const cells = groupData(["cell"], [data], data.length);
    return [cells, wanted ? (r, i) => (wanted(i) ? ofCell(r.cell) : null) : (r) => ofCell(r.cell)];
  }
  prepareToReadAll(data);
  const read = cellReader(data);
  return [root, (row, i) => (!wanted || wanted(i) ? callback(read(i), row, i) : null)];
}

/** An `object` column in a plainer type, if its values all have one. */
export function narrowed(verb: string, data: Data): Data {
  return data.type === "object" && data.holds.length === 1 ? dataFromValues(verb, data.values) : data;
}

/** `result`, unless it has no value to tell its type by: then it keeps the type of the column that it was made from. */
export function keepingType(result: Data, source: Data): Data {
  return isTypeless(result) ? nullsLike(source, result.length) : result;
}

/** A column with new cells at some rows: one of `cells` for each, or its only one for all. */
export function overlay(verb: string, data: Data, rows: Int32Array, cells: Data): Data {
  if (rows.length === 0) return data;
  const { length } = data;
  const step = cells.length === 1 ? 0 : 1;
  const both = concatData([data, cells]);
  if (!("values" in both) || both.type === "object") {
    const sources = rowRange(0, length);
    for (let k = 0; k < rows.length; k++) sources[rows[k]] = length + k * step;
    return narrowed(verb, take(both, sources));
  }
  // These values were just copied, so no other frame has them.
  const { values } = both;
  const validity = allValid(length);
  copyNulls(validity, 0, data.validity, length);
  for (let k = 0; k < rows.length; k++) {
    values[rows[k]] = values[length + k * step];
    (isValid(cells.validity, k * step) ? setValid : setNull)(validity, rows[k]);
  }
  return flatLike(both, values.subarray(0, length), validity);
}

/** The positions that pass a test. */
export function rowsWhere(length: number, test: (row: number) => boolean): Int32Array {
  const rows = allocate(Int32Array, length);
  let count = 0;
  for (let i = 0; i < length; i++) if (test(i)) rows[count++] = i;
  return rows.subarray(0, count);
}

/** Tells whether a position is among these. */
export function among(rows: Int32Array, length: number): (row: number) => boolean {
  const marks = allocate(Uint8Array, length);
  for (let k = 0; k < rows.length; k++) marks[rows[k]] = 1;
  return (row) => marks[row] === 1;
}

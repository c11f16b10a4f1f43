import type { PlainRow } from "../../engine/values/cells.js";
import { concatData } from "../../engine/values/concat.js";
import { type Data, flatLike, type GroupData } from "../../storage/data.js";
import { wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import { type Inputs, inputsOf } from "../../engine/rows/inputs.js";
import { widened } from "../../engine/rows/widen.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import { rowRange, take, takeOrNull } from "../../storage/take.js";
import { GroupDraft } from "../../storage/group-draft.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { allValid, copyNulls, isValid, setNull, setValid } from "../../storage/validity.js";
import { innermost } from "../selectors/narrow.js";
import { isStandIn } from "../../storage/dry-run.js";

export type CellCallback = (cell: unknown, row: PlainRow, index: number) => unknown;

/** Replaces the cells of each column, which keeps its name and place. Every change sees the original frame. */
export function changeColumns(
  verb: string,
  root: GroupData,
  columns: readonly Located[],
  change: (column: Located, index: number) => Data,
): AnyFrame {
  const draft = new GroupDraft(verb, root);
  innermost(columns).forEach((column, i) => {
    const data = change(column, i);
    if (data !== column.data) draft.put(column.path, data);
  });
  return wrapFrame(draft.finish());
}

const BUILT_IN = /^function (?!bound )\w+\(\) \{ \[native code\] \}$/;

/** What a callback of a cell, its row and its position is run over. A built-in, such as `parseInt`, gets only the cell. */
export function cellInputs(root: GroupData, data: Data, callback: CellCallback, rows?: Int32Array): Inputs {
  const isBuiltIn =
    typeof callback === "function" && BUILT_IN.test(Function.prototype.toString.call(callback));
  return { ...inputsOf(data, rows), args: isBuiltIn ? [data] : [data, root, "index"] };
}

/** A column of the callback's result for each cell that is not null. Nulls stay. */
export function computeNotNull(verb: string, root: GroupData, data: Data, callback: CellCallback): Data {
  const { validity, length } = data;
  if (!validity) return computeColumn(verb, cellInputs(root, data, callback), callback);
  const rows = rowsWhere(length, (row) => isValid(validity, row));
  const cells = computeColumn(verb, cellInputs(root, data, callback, rows), callback);
  const positions = allocate(Int32Array, length).fill(-1);
  for (let k = 0; k < rows.length; k++) positions[rows[k]] = k;
  return takeOrNull(cells, positions);
}

/** An `object` column in a plainer type, if its values all have one. */
export function narrowed(verb: string, data: Data): Data {
  return data.type === "object" && data.holds.length === 1 ? dataFromValues(verb, data.values) : data;
}

/** `result` in the type of the column that it replaces, if its values fit that: midnights stay timestamps. */
export function keepingType(result: Data, replaced: Data): Data {
  return widened(result, typeSchemaOf(replaced));
}

/** A column with new cells at some rows: `cells` has one for each of those rows, or a single one for all. */
export function overlay(verb: string, data: Data, rows: Int32Array, cells: Data): Data {
  if (rows.length === 0 && !isStandIn(data)) return data;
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

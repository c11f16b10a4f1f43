import {
  type Data,
  flatLike,
  type FlatData,
  type FrameData,
  groupData,
  type ListData,
  nestedLike,
} from "./data.js";
import { gatherValidity } from "./gather.js";
import { type Gatherer, gathererFor } from "./gatherer.js";
import { allocate, requireRows, type Values, type ValuesType } from "./memory.js";
import { objectData } from "./object-data.js";
import { allNull, allValid, bothValid, isValid, setNull, sliceValidity, type Validity } from "./validity.js";
import { isStandIn } from "./dry-run.js";

/** The given rows, in that order. */
export function take<D extends Data>(data: D, rows: Int32Array): D {
  return takeWhere(data, rows, null) as D;
}

/** Like `take`, but a negative position gives a null row. */
export function takeOrNull<D extends Data>(data: D, rows: Int32Array): D {
  if (!hasNegative(rows)) return take(data, rows);
  const present = allValid(rows.length);
  const safe = allocate(Int32Array, rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) setNull(present, i);
    else safe[i] = rows[i];
  }
  return takeWhere(data, safe, present) as D;
}

function hasNegative(rows: Int32Array): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] < 0) return true;
  return false;
}

/** A column of the type of `like` that holds only nulls. */
export function nullsLike<D extends Data>(like: D, length: number): D {
  return takeWhere(slice(like, 0, 0), allocate(Int32Array, length), allNull(length)) as D;
}

/** Makes null the rows that are not set in `keep`. */
export function maskRows<D extends Data>(data: D, keep: Validity): D;
export function maskRows(data: Data, keep: Validity): Data {
  if (keep === null) return data;
  const validity = bothValid(data.validity, keep, data.length);
  switch (data.type) {
    case "group":
      return groupData(
        data.names,
        data.columns.map((column) => maskRows(column, keep)),
        data.length,
        validity,
      );
    case "object":
    case "list":
    case "frame":
      return takeWhere(data, rowRange(0, data.length), keep);
    default:
      return flatLike(data, data.values, validity);
  }
}

/** Rows from `start` up to `end`, which must lie inside the column. Values are shared, not copied. */
export function slice<D extends Data>(data: D, start: number, end: number): D;
export function slice(data: Data, start: number, end: number): Data {
  if (start === 0 && end === data.length) return data;
  const validity = sliceValidity(data.validity, start, end);
  switch (data.type) {
    case "group":
      return groupData(
        data.names,
        data.columns.map((column) => slice(column, start, end)),
        end - start,
        validity,
      );
    case "object":
      return objectData(data.values.slice(start, end));
    case "list":
    case "frame": {
      const base = data.offsets[start];
      const offsets = data.offsets.subarray(start, end + 1).map((offset) => offset - base);
      return nestedLike(data, offsets, slice(data.items, base, data.offsets[end]), validity);
    }
    default:
      return flatLike(data, data.values.subarray(start, end), validity);
  }
}

/** The positions from `start` up to `end`. */
export function rowRange(start: number, end: number): Int32Array {
  const rows = allocate(Int32Array, end - start);
  for (let i = 0; i < rows.length; i++) rows[i] = start + i;
  return rows;
}

function takeWhere(
  data: Data,
  rows: Int32Array,
  present: Validity,
  gather: Gatherer = gathererFor(data, rows),
): Data {
  const validity =
    data.length === 0 ? present : bothValid(gatherValidity(data.validity, rows), present, rows.length);
  switch (data.type) {
    case "group":
      return groupData(
        data.names,
        data.columns.map((column) => takeWhere(column, rows, present, gather)),
        rows.length,
        validity,
      );
    case "object":
      if (rows.length === 0 && isStandIn(data)) return data;
      return objectData(Array.from(rows, (row, i) => (isValid(validity, i) ? data.values[row] : null)));
    case "list":
    case "frame":
      return takeCells(data, rows, validity);
    default: {
      const Type = data.values.constructor as ValuesType<Values>;
      const values = data.length === 0 ? allocate(Type, rows.length) : gather(data.values);
      return flatLike(data, values as FlatData["values"], validity);
    }
  }
}

function takeCells(data: ListData | FrameData, rows: Int32Array, validity: Validity): Data {
  const from = data.offsets;
  const offsets = allocate(Int32Array, rows.length + 1);
  let total = 0;
  for (let i = 0; i < rows.length; i++) {
    if (isValid(validity, i)) total += from[rows[i] + 1] - from[rows[i]];
    offsets[i + 1] = total;
  }
  const itemRows = allocate(Int32Array, requireRows("nested column", total));
  for (let i = 0; i < rows.length; i++) {
    for (let at = offsets[i], item = from[rows[i]]; at < offsets[i + 1]; at++) itemRows[at] = item++;
  }
  return nestedLike(data, offsets, take(data.items, itemRows), validity);
}

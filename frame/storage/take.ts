import {
  type Data,
  flatLike,
  type FlatData,
  type FrameData,
  groupData,
  type ListData,
  nestedLike,
} from "./data.js";
import { deferredLike, isWorthDeferring, pendingOf } from "./deferred.js";
import { gather } from "./gather.js";
import { Gatherer } from "./gatherer.js";
import { inOrder, orderedRange } from "./reordered.js";
import { type Nulls, RowPicker } from "./row-picker.js";
import { allocate, requireRows, type Values, type ValuesType } from "./memory.js";
import { objectData } from "./object-data.js";
import {
  allNull,
  allValid,
  bothValid,
  countNulls,
  isValid,
  sliceValidity,
  type Validity,
} from "./validity.js";
import { isStandIn } from "./dry-run.js";

/** After this many slices of a deferred column, as for each group in turn, all of it is gathered and they share it. */
const MOST_SLICES = 8;

/** The given rows, in that order. A group's columns may be gathered later, so `rows` must not be changed afterwards. */
export function take<D extends Data>(data: D, rows: Int32Array): D {
  return takeWhere(data, new RowPicker(rows, null)) as D;
}

/** Like `take`, but a negative position gives a null row. */
export function takeOrNull<D extends Data>(data: D, rows: Int32Array): D {
  if (!hasNegative(rows)) return take(data, rows);
  const present = allValid(rows.length);
  const safe = allocate(Int32Array, rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    present[i >> 3] ^= (row >>> 31) << (i & 7);
    safe[i] = row & ~(row >> 31);
  }
  return takeWhere(data, new RowPicker(safe, present)) as D;
}

function hasNegative(rows: Int32Array): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] < 0) return true;
  return false;
}

/** A column of the type of `like` that holds only nulls. */
export function nullsLike<D extends Data>(like: D, length: number): D {
  return takeWhere(slice(like, 0, 0), new RowPicker(allocate(Int32Array, length), allNull(length))) as D;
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
      return takeWhere(data, new RowPicker(rowRange(0, data.length), keep));
    default:
      return flatLike(data, data.values, validity);
  }
}

/** Rows from `start` up to `end`, which must lie inside the column. Values are shared, not copied. */
export function slice<D extends Data>(data: D, start: number, end: number): D;
export function slice(given: Data, start: number, end: number): Data {
  if (start === 0 && end === given.length) return given;
  const range = orderedRange(given, start, end);
  if (range) return take(range.source, range.rows);
  const data = inOrder(given);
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
  }
  const pending = pendingOf(data);
  if (!pending || pending.slices++ >= MOST_SLICES)
    return flatLike(data, data.values.subarray(start, end), validity);
  const gatherer = new Gatherer(pending.gatherer.rows.subarray(start, end));
  return gathered(
    data,
    pending.source,
    gatherer,
    { validity, nullCount: countNulls(validity, end - start) },
    true,
  );
}

/** The positions from `start` up to `end`. */
export function rowRange(start: number, end: number): Int32Array {
  const rows = allocate(Int32Array, end - start);
  for (let i = 0; i < rows.length; i++) rows[i] = start + i;
  return rows;
}

/** With `defers`, a flat column may be gathered when it is first read. A group's columns always may. */
export function takeWhere(given: Data, picker: RowPicker, defers: boolean = false): Data {
  const data = inOrder(given);
  const { rows } = picker;
  const nulls = picker.nullsOf(data);
  const { validity } = nulls;
  switch (data.type) {
    case "group":
      return groupData(
        data.names,
        data.columns.map((column) => takeWhere(column, picker, true)),
        rows.length,
        validity,
      );
    case "object":
      if (rows.length === 0 && isStandIn(data)) return data;
      return objectData(Array.from(rows, (row, i) => (isValid(validity, i) ? data.values[row] : null)));
    case "list":
    case "frame":
      return takeCells(data, rows, validity);
  }
  if (data.length === 0) {
    const Type = data.values.constructor as ValuesType<FlatData["values"]>;
    return flatLike(data, allocate(Type, rows.length), validity);
  }
  const pending = pendingOf(data);
  return gathered(
    data,
    pending?.source ?? data.values,
    picker.gathererAfter(pending?.gatherer),
    nulls,
    defers,
  );
}

function gathered(
  like: FlatData,
  source: Values,
  gatherer: Gatherer,
  nulls: Nulls,
  defers: boolean,
): FlatData {
  return defers && isWorthDeferring(gatherer.rows, source)
    ? deferredLike(like, source, gatherer, nulls)
    : flatLike(like, gather(source, gatherer.rows) as FlatData["values"], nulls.validity);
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

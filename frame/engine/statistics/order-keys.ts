import { cellReader } from "../values/cells.js";
import {
  type Data,
  type FlatData,
  flatLike,
  floatData,
  type FloatData,
  intData,
} from "../../storage/data.js";
import { gatherInt32 } from "../../storage/gather.js";
import { allocate, type ValuesType } from "../../storage/memory.js";
import { takeOrNull } from "../../storage/take.js";
import { isValid } from "../../storage/validity.js";
import { compareValues } from "../keys/compare.js";
import { dictionaryRanks } from "../keys/ranks.js";
import { sortRows } from "../keys/sort-rows.js";
import { asNumbers } from "./as-numbers.js";
import type { Division, Doubles } from "./blocks.js";

/** Doubles that compare as the cells of an ordered column do. NaN stays NaN. */
export function orderKeys(data: Data): Doubles {
  switch (data.type) {
    case "int":
    case "float":
    case "boolean":
    case "date":
    case "timestamp":
      return data;
    case "string":
      // A small slice can share the dictionary of a large column. Sorting its rows is then cheaper than sorting the
      // dictionary.
      if (data.dictionary.size > 8 * data.length && !data.dictionary.isOrdered) return denseRanks(data);
      return intData(gatherInt32(dictionaryRanks(data.dictionary), data.values), data.validity);
    case "bigint":
    case "object":
    case "list":
    case "frame":
    case "group":
      return asNumbers(data) ?? denseRanks(data);
  }
}

function denseRanks(data: Data): FloatData {
  const rows = sortRows([{ data }], data.length);
  const read = cellReader(data);
  const ranks = allocate(Float64Array, data.length);
  let previous: unknown;
  for (let i = 0, rank = 0; i < data.length - data.nullCount; i++) {
    const value = read(rows[i]);
    if (i > 0 && compareValues(previous, value) !== 0) rank++;
    ranks[rows[i]] = value === value ? rank : NaN;
    previous = value;
  }
  return floatData(ranks, data.validity);
}

/** For each group `g`, the first row whose key equals `found[g]`, or -1 if that is null. */
export function rowsWith(keys: Doubles, groups: Division, found: FloatData): Int32Array {
  const { values, validity } = keys;
  const wanted = found.values;
  const rows = allocate(Int32Array, found.length).fill(-1);
  for (let i = 0, left = found.length - found.nullCount; i < values.length && left > 0; i++) {
    const g = groups === null ? 0 : groups.ids[i];
    const key = values[i];
    if (key !== wanted[g] && (key === key || wanted[g] === wanted[g])) continue;
    if (rows[g] >= 0 || !isValid(validity, i) || !isValid(found.validity, g)) continue;
    rows[g] = i;
    left--;
  }
  return rows;
}

/** For each group `g`, the cell whose key equals `found[g]`, in the column's own type. */
export function cellsWith(data: Data, keys: Doubles, groups: Division, found: FloatData): Data {
  if (keys !== data) return takeOrNull(data, rowsWith(keys, groups, found));
  let values: Doubles["values"] = found.values;
  if (!(keys.values instanceof Float64Array)) {
    values = allocate(keys.values.constructor as ValuesType<Int32Array | Uint8Array>, found.length);
    values.set(found.values);
  }
  return flatLike<FlatData>(keys, values, found.validity);
}

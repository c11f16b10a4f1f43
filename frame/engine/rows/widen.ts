import {
  bigintData,
  booleanData,
  type Data,
  floatData,
  frameData,
  groupData,
  type GroupData,
  intData,
  listData,
  stringData,
  timeData,
} from "../../storage/data.js";
import { Dictionary } from "../../storage/dictionary.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless, nullData } from "../../storage/object-data.js";
import { nullsLike } from "../../storage/take.js";
import { namesOf } from "../../types/names.js";
import type { ColumnSchema, TypeSchema } from "../../types/schema.js";

/** The same cells in a wider type, at any depth: `float` for `int`, `timestamp` for `date`, and any type for only nulls. */
export function widened(data: Data, type: TypeSchema): Data {
  if (isTypeless(data)) return nullsLike(emptyData(type), data.length);
  if (data.type === "date" && type.type === "timestamp")
    return timeData(type.type, data.values, data.validity);
  if (data.type === "int" && type.type === "float") {
    const values = allocate(Float64Array, data.length);
    values.set(data.values);
    return floatData(values, data.validity);
  }
  if (data.type === "list" && type.type === "list")
    return listData(data.offsets, widened(data.items, type.item), data.validity);
  if (data.type !== "group" || type.type !== "group") return data;
  const types = new Map(type.columns.map((column) => [column.name, column]));
  const columns = data.columns.map((column, k) => {
    const inner = types.get(data.names[k]);
    return inner ? widened(column, inner) : column;
  });
  return groupData(data.names, columns, data.length, data.validity);
}

function emptyGroup(columns: readonly ColumnSchema[]): GroupData {
  return groupData(namesOf(columns), columns.map(emptyData), 0);
}

function emptyData(type: TypeSchema): Data {
  switch (type.type) {
    case "int":
      return intData(new Int32Array());
    case "float":
      return floatData(new Float64Array());
    case "bigint":
      return bigintData(new BigInt64Array());
    case "boolean":
      return booleanData(new Uint8Array());
    case "string":
      return stringData(new Int32Array(), Dictionary.of([]));
    case "date":
    case "timestamp":
      return timeData(type.type, new Float64Array());
    case "object":
      return nullData(0);
    case "list":
      return listData(new Int32Array(1), emptyData(type.item));
    case "frame":
      return frameData(new Int32Array(1), emptyGroup(type.columns));
    case "group":
      return emptyGroup(type.columns);
  }
}

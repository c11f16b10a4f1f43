import { namesOf } from "../types/names.js";
import type { ColumnSchema, TypeSchema } from "../types/schema.js";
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
} from "./data.js";
import { Dictionary } from "./dictionary.js";
import { objectData } from "./object-data.js";

/** The storage of a frame with these columns and no rows. */
export function emptyGroup(columns: readonly ColumnSchema[]): GroupData {
  return groupData(namesOf(columns), columns.map(emptyData), 0);
}

/** A column of this type with no rows. */
export function emptyData(schema: TypeSchema): Data {
  switch (schema.type) {
    case "int":
      return intData(new Int32Array(0));
    case "float":
      return floatData(new Float64Array(0));
    case "bigint":
      return bigintData(new BigInt64Array(0));
    case "boolean":
      return booleanData(new Uint8Array(0));
    case "string":
      return stringData(new Int32Array(0), Dictionary.of([]));
    case "date":
    case "timestamp":
      return timeData(schema.type, new Float64Array(0));
    case "object":
      return { ...objectData([]), holds: schema.holds };
    case "list":
      return listData(new Int32Array(1), emptyData(schema.item));
    case "frame":
      return frameData(new Int32Array(1), emptyGroup(schema.columns));
    case "group":
      return emptyGroup(schema.columns);
  }
}

import { type Data, floatData, groupData, listData, timeData } from "../../storage/data.js";
import { emptyData } from "../../storage/empty.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import { nullsLike } from "../../storage/take.js";
import type { TypeSchema } from "../../types/schema.js";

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

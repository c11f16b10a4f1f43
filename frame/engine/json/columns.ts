import { type Data, floatData, frameData, groupData, listData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { nullData } from "../../storage/object-data.js";
import type { TypeSchema } from "../../types/schema.js";
import { cleanHeader } from "../scan/header.js";
import type { Collector } from "../scan/collector.js";
import { Kind } from "../scan/piece.js";
import { firstTexts, spread, textsOf } from "../text/entries.js";
import type { DateOptions } from "../text/options.js";
import { inferJsonDates } from "./dates.js";
import { mixedData, NOT_FINITE } from "./mixed.js";
import { fieldPath, itemsPath } from "./node.js";

export interface Finishing {
  readonly mixed: readonly string[];
  readonly verb: string;
  /** How to read dates, or `false` to leave them as text. */
  readonly dates: DateOptions | false;
  readonly notify?: (message: string) => void;
}

/** The finished column for what was collected at one place in the records. `wanted` is its type in the user's schema. */
export function jsonData(
  column: Collector,
  length: number,
  how: Finishing,
  wanted?: TypeSchema,
  path: string = "",
  name?: string,
): Data {
  if (column.kind === Kind.Group) {
    const fields = [...column.fields];
    const names = cleanHeader(fields.map(([, field]) => field.name));
    const columns = fields.map(([key, { name, column: inner }], i) => {
      if (names[i] !== name)
        how.notify?.(
          `an object has the key ${JSON.stringify(name)} twice, so the second is named ${JSON.stringify(names[i])}.`,
        );
      const type =
        wanted && "columns" in wanted ? wanted.columns.find((each) => each.name === name) : undefined;
      return jsonData(inner, length, how, type, fieldPath(path, key), name);
    });
    return groupData(names, columns, length, column.finish(length).validity);
  }
  if (column.kind === Kind.List) {
    const { values, validity } = column.finish(length);
    const offsets = allocate(Int32Array, length + 1);
    for (let row = 0; row < length; row++) offsets[row + 1] = offsets[row] + values[row];
    const type = wanted?.type === "list" ? wanted.item : wanted;
    const items =
      offsets[length] > 0
        ? jsonData(column.items!, offsets[length], how, type, itemsPath(path), name)
        : nullData(0);
    return items.type === "group" && items.nullCount === 0
      ? frameData(offsets, items, validity)
      : listData(offsets, items, validity);
  }
  const data = column.toData(length);
  if (data.type !== "string") return data;
  if (how.mixed.includes(path)) return mixedData(data);
  if (wanted?.type === "string") return data;
  if (firstTexts(data, 4, () => false).every((text) => NOT_FINITE.includes(text)))
    return spread(
      floatData(
        Float64Array.from(
          textsOf(data, () => false),
          Number,
        ),
      ),
      data,
    );
  return how.dates ? inferJsonDates(how.verb, data, { ...how.dates, name, notify: how.notify }) : data;
}

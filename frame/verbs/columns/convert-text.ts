import { cellReader } from "../../engine/values/cells.js";
import { type Data, intData, stringData, type StringData } from "../../storage/data.js";
import { Dictionary, DictionaryBuilder } from "../../storage/dictionary.js";
import { TypeframeError } from "../../messages/error.js";
import { isInt } from "../../engine/values/from-values.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate } from "../../storage/memory.js";
import { isRecord } from "../../engine/values/records.js";
import { isValid } from "../../storage/validity.js";
import { type Reading, spread, textsOf } from "../../engine/text/entries.js";
import { nullTest } from "../../engine/text/nulls.js";
import { columnLabel, type ValueContext } from "../../engine/text/options.js";
import { isDateType, withPattern } from "../../engine/text/dates.js";
import { acceptedEntries } from "../../engine/text/accept.js";
import { readAsType } from "../../engine/parsing/parse.js";
import { groupRows } from "../../engine/keys/groups.js";
import { rowsWhere } from "./change.js";
import type { ConvertedData, ScalarName } from "./convert-data.js";
import { compacted } from "../../storage/compact.js";

function textOf(value: unknown, isDay: boolean): string {
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return isDay ? value.toISOString().slice(0, -14) : value.toISOString();
  if (!Array.isArray(value) && !isRecord(value)) return String(value);
  return JSON.stringify(value, (_, each: unknown) => (typeof each === "bigint" ? String(each) : each));
}

/** Numbers as JavaScript prints them, times in ISO 8601, and nested cells as JSON. */
export function toText(data: Data): StringData {
  if (data.type === "string") return data;
  const read = cellReader(data, "arrays");
  const text = (row: number): string => textOf(read(row), data.type === "date");
  // To print a value costs far more than to find the rows that share it. Only timestamps can differ and print alike.
  if ("values" in data && data.type !== "object" && data.type !== "timestamp") {
    const { ids, firstRows } = groupRows([data], data.length);
    const texts = Array.from(firstRows, (row) => (isValid(data.validity, row) ? text(row) : ""));
    return stringData(ids, Dictionary.of(texts), data.validity);
  }
  const builder = new DictionaryBuilder();
  const codes = allocate(Int32Array, data.length);
  for (let i = 0; i < codes.length; i++) if (isValid(data.validity, i)) codes[i] = builder.codeOf(text(i));
  return stringData(codes, builder.finish(), data.validity);
}

function misfitOf(reading: Reading): number | undefined {
  return reading.entries ? undefined : reading.misfit;
}

/** Parses each distinct text once. One that does not fit gives null. */
export function parseText(
  verb: string,
  column: StringData,
  target: Exclude<ScalarName, "string">,
  given: ValueContext,
): ConvertedData {
  const data = compacted(column);
  const type = target === "number" ? "float" : target;
  const context = isDateType(type) ? withPattern(data, given) : given;
  const texts = [...textsOf(data, nullTest(context))];
  const misfits = new Set<number>();
  const reject = (code: number): void => {
    misfits.add(code);
    texts[code] = null;
  };
  let reading = readAsType(texts, type, context);
  if (misfitOf(reading) !== undefined) {
    // The reader stops at the first. Most others are misfits by themselves, whatever the rest of the column says.
    texts.forEach((text, code) => {
      if (text !== null && misfitOf(readAsType([text], type, context)) !== undefined) reject(code);
    });
    while (misfitOf((reading = readAsType(texts, type, context))) !== undefined) reject(misfitOf(reading)!);
  }
  if (!reading.entries) throw new TypeframeError(verb, `in ${columnLabel(context)}, ${reading.doubt}`);
  const failed =
    misfits.size === 0
      ? []
      : rowsWhere(data.length, (i) => isValid(data.validity, i) && misfits.has(data.values[i]));
  return { data: narrowest(spread(acceptedEntries(reading, context), data), target), failed: [...failed] };
}

/** `"number"` gives `int` if all values are whole, and `"Date"` gives `date` if all are midnights. */
function narrowest(data: Data, target: ScalarName): Data {
  if (target === "number" && data.type === "float" && data.values.every(isInt)) {
    return intData(new Int32Array(data.values), data.validity);
  }
  const isDays =
    target === "Date" && data.type === "timestamp" && data.values.every((ms) => ms % MS_PER_DAY === 0);
  return isDays ? { ...data, type: "date" } : data;
}

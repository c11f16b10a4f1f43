import { concatData } from "../../engine/values/concat.js";
import {
  bigintData,
  booleanData,
  type Data,
  floatData,
  type FlatData,
  intData,
  type ObjectData,
  stringData,
  type StringData,
} from "../../storage/data.js";
import { dataFromValues, isInt } from "../../engine/values/from-values.js";
import { MAX_INSTANT } from "../../time/calendar.js";
import { Dictionary } from "../../storage/dictionary.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import { take, takeOrNull } from "../../storage/take.js";
import { allValid, copyNulls, isValid, setNull } from "../../storage/validity.js";
import { isDateType } from "../../engine/text/dates.js";
import { hasType, type Scalars } from "../selectors/type-names.js";
import { rowsWhere } from "./change.js";
import { parseText, toText } from "./convert-text.js";
import { type ConvertContext, printedTimes, TIME_COUNTS, timesFrom } from "./convert-times.js";
import { hasCells } from "../../types/column-type.js";

export type ScalarName = keyof Scalars;

export interface ConvertedData {
  readonly data: Data;
  /** The rows whose values could not be converted, and are null. Text that means null, such as "NA", is not among them. */
  readonly failed: number[];
}

/** Whether a number stands for exactly one value of the type. */
const FITS: Record<Exclude<ScalarName, "string">, (value: number) => boolean> = {
  int: (value) => isInt(value + 0),
  float: () => true,
  number: () => true,
  bigint: (value) => Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 63,
  boolean: (value) => value === 0 || value === 1,
  date: (value) => Math.abs(value) <= MAX_INSTANT,
  timestamp: (value) => Math.abs(value) <= MAX_INSTANT,
  Date: (value) => Math.abs(value) <= MAX_INSTANT,
};

/**
 * A column in another type. Nothing is rounded, except that a timestamp as a `date` is its day in UTC. Numbers stand
 * for times as milliseconds since 1970, unless a pattern or a unit says otherwise, and for booleans as 0 and 1. It throws only where text can be read in two ways.
 */
export function convertData(
  data: Data,
  type: ScalarName,
  options: ConvertContext = {},
  verb: string = "convert",
): ConvertedData {
  if (hasType(data, type)) return { data, failed: [] };
  const { pattern, unit } = options;
  if (type === "string")
    return {
      data: pattern === undefined || isTypeless(data) ? toText(data) : printedTimes(data, options),
      failed: [],
    };
  if (data.type === "string" && unit !== undefined) {
    const counts = parseText(verb, data, "float", options);
    const times = convertData(counts.data, type, options, verb);
    return { data: times.data, failed: [...counts.failed, ...times.failed].sort((a, b) => a - b) };
  }
  if (pattern !== undefined && ["int", "float", "bigint"].includes(data.type))
    return parseText(verb, asDigits(data, pattern), type, options);
  if (data.type === "string") return parseText(verb, data, type, options);
  if (data.type === "object") return convertMixed(data, type, options, verb);
  if ("values" in data) return convertNumbers(data, type, options);
  return {
    data: takeOrNull(emptyOf(type), allocate(Int32Array, data.length).fill(-1)),
    failed: [...rowsWhere(data.length, (i) => isValid(data.validity, i))],
  };
}

/** Numbers as text, with the leading zeros that a pattern such as `ddMMyyyy` needs and a number loses. */
function asDigits(data: Data, pattern: string): StringData {
  const { values, dictionary, validity } = toText(data);
  const width = /^[yMdHms]+$/.test(pattern) && /^[Md]|^yy(?!y)/.test(pattern) ? pattern.length : 0;
  return stringData(
    values,
    Dictionary.of(dictionary.strings().map((text) => text && text.padStart(width, "0"))),
    validity,
  );
}

function emptyOf(type: ScalarName): Data {
  return convertData(floatData(new Float64Array(0)), type).data;
}

function convertNumbers(
  data: FlatData,
  type: Exclude<ScalarName, "string">,
  options: ConvertContext,
): ConvertedData {
  const { length, values } = data;
  const validity = allValid(length);
  copyNulls(validity, 0, data.validity, length);
  const numbers = allocate(Float64Array, length);
  const failed: number[] = [];
  const fits = FITS[type];
  const isTime = hasCells(data, "Date");
  const toTime = options.unit && !isTime ? TIME_COUNTS[options.unit] : undefined;
  for (let i = 0; i < length; i++) {
    if (!isValid(data.validity, i)) continue;
    const value = isTime && type === "bigint" ? Math.floor(Number(values[i])) : Number(values[i]);
    const result = toTime ? toTime(value) : value;
    if (fits(result) && (data.type !== "bigint" || BigInt(value) === values[i])) numbers[i] = result;
    else setNull(validity, failed[failed.push(i) - 1]);
  }
  if (isDateType(type)) return { data: timesFrom(data, numbers, validity, type, options), failed };
  return { data: fromNumbers(numbers, type, validity), failed };
}

function fromNumbers(numbers: Float64Array, type: ScalarName, validity: Uint8Array): Data {
  if (type === "float" || type === "number") return floatData(numbers, validity);
  if (type === "int") return intData(new Int32Array(numbers), validity);
  if (type === "boolean") return booleanData(new Uint8Array(numbers), validity);
  const values = allocate(BigInt64Array, numbers.length);
  for (let i = 0; i < values.length; i++) values[i] = BigInt(numbers[i]);
  return bigintData(values, validity);
}

/** Converts the values of each kind by themselves, and puts them back in order. */
function convertMixed(
  data: ObjectData,
  type: ScalarName,
  options: ConvertContext,
  verb: string,
): ConvertedData {
  const kindOf = (value: unknown): string => {
    if (value instanceof Date) return Number.isNaN(value.getTime()) ? "object" : "Date";
    return typeof value === "bigint" && BigInt.asIntN(64, value) !== value ? "object" : typeof value;
  };
  const parts = [emptyOf(type)];
  const sources = allocate(Int32Array, data.length).fill(-1);
  const settled = allocate(Uint8Array, data.length);
  let count = 0;
  for (const kind of ["string", "number", "bigint", "boolean", "Date"]) {
    const rows = rowsWhere(data.length, (i) => kindOf(data.values[i]) === kind);
    if (rows.length === 0) continue;
    const part = convertData(dataFromValues(verb, take(data, rows).values), type, options, verb);
    parts.push(part.data);
    for (const row of rows) [sources[row], settled[row]] = [count++, 1];
    for (const k of part.failed) settled[rows[k]] = 0;
  }
  const failed = rowsWhere(data.length, (i) => settled[i] === 0 && data.values[i] !== null);
  return { data: takeOrNull(concatData(parts), sources), failed: [...failed] };
}

import {
  bigintData,
  booleanData,
  type Data,
  floatData,
  intData,
  stringData,
  timeData,
} from "../../storage/data.js";
import { DictionaryBuilder } from "../../storage/dictionary.js";
import { TypeframeError } from "../../messages/error.js";
import { isFrame } from "../../handles/frame.js";
import { cellsFromValues, groupFromRecords } from "./from-nested.js";
import { allocate } from "../../storage/memory.js";
import { objectData } from "../../storage/object-data.js";
import { isRecord } from "./records.js";
import { allValid, setNull, type Validity } from "../../storage/validity.js";
import { storedTimestamp } from "./timestamp-cell.js";
import { MS_PER_DAY } from "../../time/calendar.js";

type Kind = "int" | "float" | "bigint" | "boolean" | "string" | "time" | "record" | "cells" | "other";

/**
 * A column of the narrowest type that holds all the values. `undefined` becomes null, records a group, frames and
 * arrays of records a frame column, other arrays a list, and a mix an `object` column.
 */
export function dataFromValues(verb: string, values: ArrayLike<unknown>, depth: number = 0): Data {
  const { length } = values;
  let validity: Validity = null;
  let kind: Kind | undefined;
  for (let i = 0; i < length && kind !== "other"; i++) {
    const value = values[i];
    if (value == null) setNull((validity ??= allValid(length)), i);
    else kind = merge(kind, kindOf(value));
  }
  switch (kind) {
    case "int":
      return intData(fillNumbers(allocate(Int32Array, length), values), validity);
    case "float":
      return floatData(fillNumbers(allocate(Float64Array, length), values), validity);
    case "boolean":
      return booleanData(fillNumbers(allocate(Uint8Array, length), values), validity);
    case "bigint": {
      const out = allocate(BigInt64Array, length);
      for (let i = 0; i < length; i++) out[i] = (values[i] as bigint | null) ?? 0n;
      return bigintData(out, validity);
    }
    case "string":
      return strings(values as ArrayLike<string | null>, validity);
    case "time":
      return times(verb, values as ArrayLike<Date | null>, validity);
    case "record":
      return groupFromRecords(verb, values as ArrayLike<Record<string, unknown> | null>, validity, depth);
    case "cells":
      return cellsFromValues(verb, values, validity, depth);
    default:
      return objectData(Array.from(values));
  }
}

/** Whether a number fits an `int` column. -0 does not: it would lose its sign. */
export function isInt(value: number): boolean {
  return (value | 0) === value && (value !== 0 || 1 / value > 0);
}

function kindOf(value: unknown): Kind {
  if (typeof value === "number") return isInt(value) ? "int" : "float";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? "bigint" : "other";
  if (value instanceof Date) return "time";
  if (Array.isArray(value) || isFrame(value)) return "cells";
  return isRecord(value) ? "record" : "other";
}

function merge(known: Kind | undefined, next: Kind): Kind {
  if (known === undefined || known === next) return next;
  return (known === "int" && next === "float") || (known === "float" && next === "int") ? "float" : "other";
}

function fillNumbers<A extends Int32Array | Float64Array | Uint8Array>(
  out: A,
  values: ArrayLike<unknown>,
): A {
  for (let i = 0; i < out.length; i++) out[i] = (values[i] as number | null) ?? 0;
  return out;
}

function strings(values: ArrayLike<string | null>, validity: Validity): Data {
  const builder = new DictionaryBuilder();
  const codes = allocate(Int32Array, values.length);
  for (let i = 0; i < codes.length; i++) {
    const value = values[i];
    if (value != null) codes[i] = builder.codeOf(value);
  }
  return stringData(codes, builder.finish(), validity);
}

function times(verb: string, values: ArrayLike<Date | null>, validity: Validity): Data {
  const out = allocate(Float64Array, values.length);
  let midnights = true;
  for (let i = 0; i < out.length; i++) {
    const date = values[i];
    if (date == null) continue;
    const stored = storedTimestamp(date);
    const ms = stored ?? date.getTime();
    if (Number.isNaN(ms)) {
      throw new TypeframeError(verb, `row ${i} holds an Invalid Date`, {
        row: i,
        hint: "Use null for a missing date.",
      });
    }
    midnights &&= stored === undefined && ms % MS_PER_DAY === 0;
    out[i] = ms;
  }
  return timeData(midnights ? "date" : "timestamp", out, validity);
}

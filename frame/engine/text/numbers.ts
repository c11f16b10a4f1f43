import { bigintData, floatData, intData } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import { isInt } from "../values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { type Reading, type Texts, validityOf } from "./entries.js";
import { areCodes } from "./codes.js";
import { chooseDecimal } from "./decimal-mark.js";
import { plainNumber } from "./number-text.js";
import type { ValueContext } from "./options.js";

export type NumberType = "int" | "float" | "bigint";

const WHOLE = /^[+-]?\d+$/;

/** Numbers of the given type, or of the narrowest type that keeps every digit. */
export function readNumbers(texts: Texts, context: ValueContext, type?: NumberType): Reading {
  const { decimal, note, doubt } = chooseDecimal(texts, context, type !== undefined);
  const plain: (string | null)[] = [];
  for (const text of texts) {
    const number = text === null ? null : plainNumber(text, decimal);
    if (number === undefined) return { misfit: plain.length };
    plain.push(number);
  }
  if (type === undefined && areCodes(texts, plain, context)) return {};
  if (doubt !== undefined) return { doubt };
  const reading = type === undefined ? narrowest(plain) : asType(plain, type);
  const padded = type === undefined ? plain.findIndex((text) => text !== null && /^[+-]?0\d/.test(text)) : -1;
  const zeros =
    padded < 0
      ? undefined
      : `${showValue(texts[padded])} lost its leading zero. Keep it with the type "string".`;
  return reading.entries ? { ...reading, guess: note ?? zeros } : reading;
}

function narrowest(plain: Texts): Reading {
  let [whole, small, long] = [true, true, false];
  for (const text of plain) {
    if (text === null) continue;
    const value = Number(text);
    if (!WHOLE.test(text)) whole = false;
    else if (!Number.isSafeInteger(value)) long = true;
    else small &&= isInt(value);
    // Such as the hash 12e999, which no number can hold.
    if (!Number.isFinite(value) && /\d/.test(text)) return {};
  }
  if (!long) return asType(plain, whole && small ? "int" : "float");
  const reading = whole ? asType(plain, "bigint") : {};
  const lossy = plain.find((text) => text !== null && WHOLE.test(text) && !fitsFloat(text));
  if (reading.entries) return reading;
  if (!whole && lossy === undefined) return asType(plain, "float");
  return whole
    ? {}
    : { doubt: `${lossy} has more digits than a number holds. Round it with the type "float".` };
}

/** Whether a whole number is a float's exact value, or the way that a float prints. */
export function fitsFloat(digits: string): boolean {
  const value = Number(digits);
  return Number.isFinite(value) && (String(value) === digits || BigInt(value) === BigInt(digits));
}

function asType(plain: Texts, type: NumberType): Reading {
  const validity = validityOf(plain);
  if (type === "bigint") {
    const values = allocate(BigInt64Array, plain.length);
    for (let code = 0; code < plain.length; code++) {
      const digits = (plain[code] ?? "0").replace(/\.0*$/, "");
      if (!WHOLE.test(digits)) return { misfit: code };
      const value = BigInt(digits);
      values[code] = value;
      if (values[code] !== value) return { misfit: code };
    }
    return { entries: bigintData(values, validity) };
  }
  const values = allocate(Float64Array, plain.length);
  for (let code = 0; code < plain.length; code++) values[code] = Number(plain[code]);
  if (type === "float") return { entries: floatData(values, validity) };
  const misfit = values.findIndex((value) => (value | 0) !== value);
  return misfit < 0 ? { entries: intData(new Int32Array(values), validity) } : { misfit };
}

import { bigintData, floatData, intData } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import { isInt } from "../values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { type Reading, type Texts, validityOf } from "./entries.js";
import { decimalEvidence, plainNumber } from "./number-text.js";
import type { Decimal, ValueContext } from "./options.js";

export type NumberType = "int" | "float" | "bigint";

const WHOLE = /^[+-]?\d+$/;
const SETTLE = 'Settle it with the option decimal: "." or ",".';

/** Numbers of the given type, or of the narrowest type that keeps every digit. */
export function readNumbers(texts: Texts, context: ValueContext, type?: NumberType): Reading {
  const { decimal, note } = chooseDecimal(texts, context);
  const plain: (string | null)[] = [];
  for (const text of texts) {
    const number = text === null ? null : plainNumber(text, decimal ?? ".");
    if (number === undefined) return { misfit: plain.length };
    plain.push(number);
  }
  if (type === undefined && areCodes(texts, plain, context)) return {};
  if (decimal === undefined) return { doubt: note };
  const reading = type === undefined ? narrowest(plain) : asType(plain, type);
  const padded = type === undefined ? plain.findIndex((text) => text !== null && /^[+-]?0\d/.test(text)) : -1;
  const zeros =
    padded < 0
      ? undefined
      : `${showValue(texts[padded])} lost its leading zero. Keep it with the type "string".`;
  return reading.entries ? { ...reading, guess: note ?? zeros } : reading;
}

function chooseDecimal(texts: Texts, context: ValueContext): { decimal?: Decimal; note?: string } {
  if (context.decimal) return { decimal: context.decimal };
  const { decimal, ambiguous } = decimalEvidence(texts);
  if (ambiguous === undefined) return { decimal: decimal ?? "." };
  const { delimiter, decimalNearby: nearby } = context;
  // Where commas part the cells, "1,2" in another column may as well be a list.
  if (nearby === "." || (nearby && delimiter !== ",")) return { decimal: nearby };
  const hasComma = ambiguous.includes(",");
  if (!hasComma && delimiter !== ";" && !nearby) return { decimal: "." };
  const [asPoint, asComma] = [plainNumber(ambiguous, "."), plainNumber(ambiguous, ",")];
  if (hasComma && delimiter !== ",")
    return { note: `${showValue(ambiguous)} may be ${asPoint} or ${asComma}. ${SETTLE}` };
  const [taken, other] = hasComma && nearby ? [asComma, asPoint] : [asPoint, asComma];
  return {
    decimal: (hasComma && nearby) || ".",
    note: `${showValue(ambiguous)} was read as ${taken}, not ${other}. ${SETTLE}`,
  };
}

const PHONE_NAME = /phone|^tel|mobile|fax/i;

/** Whether a column's name may make codes of what would else be numbers. */
export function mayNameCodes(name: string): boolean {
  return isPostalName(name) || PHONE_NAME.test(name);
}

function isPostalName(name: string | undefined): boolean {
  return /(?<![a-z])(zip|plz)(?![a-z])|zip.?code|post(al)?.?code|^postal$/i.test(
    name?.replace(/([a-z])([A-Z])/g, "$1 $2") ?? "",
  );
}

/** Digits that name something, and would be damaged as numbers: `007`, ZIP codes, phone numbers, IP addresses. */
function areCodes(texts: Texts, plain: Texts, { name }: ValueContext): boolean {
  const all = (shape: RegExp): boolean => texts.every((text) => text === null || shape.test(text));
  if ((isPostalName(name) && all(/^\d{3,9}$/)) || all(/^([12]\d\d\.){3}[012]\d\d$/)) return true;
  if (PHONE_NAME.test(name ?? "") && texts.some((text) => text?.includes(" "))) return true;
  if (plain.some((text) => text !== null && /^\+\d{8,}$/.test(text))) return true;
  if (!plain.some((text) => text !== null && /^[+-]?0\d/.test(text))) return false;
  // Codes such as 008.45 are padded to one width. Among fractions of many widths, a leading zero is only a habit.
  const widths = new Set(plain.map((text) => text?.match(/\d+/)?.[0].length).filter(Boolean));
  return widths.size === 1 || !plain.some((text) => text?.includes("."));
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

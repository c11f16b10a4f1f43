// Numbers as accounts write them: "$1,200.50", "(30)", "30-", "12 EUR" and "12%".
import { floatData, type FloatData } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import type { Reading, Texts } from "./entries.js";
import { decimalEvidence, looksLikeNumber } from "./number-text.js";
import { type NumberType, readNumbers } from "./numbers.js";
import type { ValueContext } from "./options.js";

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|[A-Z]{3}|%`;
const AMOUNT = new RegExp(
  String.raw`^(?<outer>[-−+(]?)\s*(?<before>${UNIT})?\s*(?<inner>[-−+(]?)\s*(?<digits>[\d.,](?:[\d.,'’\s]*\d)?)\s*(?<closed>\)?)\s*(?<after>${UNIT})?\s*(?<end>[-−)]?)$`,
  "u",
);

/** Where these signs are used, the decimal mark is a point. */
const WITH_POINT = /^(US)?\$$|^[£¥₹]$|^(USD|GBP|JPY|INR)$/;

let currencies: ReadonlySet<string> | undefined;

interface Amount {
  /** The number with its sign, and without its unit. */
  readonly number: string;
  readonly unit?: string;
}

function splitAmount(text: string): Amount | undefined {
  const { outer, before, inner, digits, closed, after, end } = AMOUNT.exec(text)?.groups ?? {};
  if (digits === undefined || (before && after) || !looksLikeNumber(digits)) return undefined;
  const signs = outer + inner + closed + end;
  const unit = before ?? after;
  if (!/^([-−+]?|\(\))$/.test(signs)) return undefined;
  if (
    /^[A-Z]{3}$/.test(unit ?? "") &&
    !(currencies ??= new Set(Intl.supportedValuesOf("currency"))).has(unit)
  )
    return undefined;
  return { number: signs === "" || signs === "+" ? digits : `-${digits}`, unit };
}

/** Whether a text is a number only once its unit, its brackets or its trailing minus is taken off. */
export function isAmount(text: string): boolean {
  return !looksLikeNumber(text) && splitAmount(text) !== undefined;
}

/** Like `readNumbers`, for amounts. Brackets make a number negative, and a percentage is divided by 100. */
export function readAmounts(texts: Texts, context: ValueContext, type?: NumberType): Reading {
  const amounts = texts.map((text) =>
    text === null || looksLikeNumber(text) ? undefined : splitAmount(text),
  );
  if (amounts.every((amount) => amount === undefined)) return readNumbers(texts, context, type);
  const numbers = texts.map((text, k) => amounts[k]?.number ?? text);
  const units = [...new Set(amounts.flatMap((amount) => amount?.unit ?? []))];
  const usual = units.some((unit) => WITH_POINT.test(unit)) ? "." : undefined;
  const decimal = context.decimal ?? decimalEvidence(numbers).decimal ?? usual;
  const percent = amounts.findIndex((amount) => amount?.unit === "%");
  if (percent >= 0 && type !== undefined && type !== "float") return { misfit: percent };
  const reading = readNumbers(
    numbers,
    { ...context, decimal, name: undefined },
    percent >= 0 ? "float" : type,
  );
  if (!reading.entries) return reading;
  const mixed = `the amounts are in ${units.map((unit) => showValue(unit)).join(" and ")}, and the numbers do not say which.`;
  const guess = units.length > 1 ? mixed : reading.guess;
  if (percent < 0) return { ...reading, guess };
  const { values, validity } = reading.entries as FloatData;
  // Moving the decimal point gives 0.011 for 1.1%, where dividing gives 0.011000000000000001.
  const shares = values.map((x, k) =>
    amounts[k]?.unit === "%"
      ? Number(x.toExponential().replace(/(?<=e).*/, (power) => `${Number(power) - 2}`))
      : x,
  );
  return { entries: floatData(shares, validity), guess };
}

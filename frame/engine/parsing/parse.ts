import { isAmount, readAmounts } from "../text/amounts.js";
import type { Data, StringData } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import { readJsonCells } from "../json/cells.js";
import { looksLikeBoolean, readBooleans } from "../text/booleans.js";
import { splitDate } from "../text/date-text.js";
import { acceptedEntries, requireColumnOf } from "../text/accept.js";
import { isDateType, readDates, readIsoDates, withPattern } from "../text/dates.js";
import { firstRowOf, firstTexts, type Reading, spread, type Texts, textsOf } from "../text/entries.js";
import { NOT_A_NUMBER, nullTest } from "../text/nulls.js";
import { looksLikeNumber } from "../text/number-text.js";
import { readNumbers } from "../text/numbers.js";
import { columnLabel, type TextType, type ValueContext } from "../text/options.js";

interface Family {
  readonly noun: string;
  looksLike(text: string): boolean;
  read(texts: Texts, context: ValueContext): Reading;
}

const AMOUNTS: Family = {
  noun: "an amount",
  looksLike: (text) => looksLikeNumber(text) || isAmount(text),
  read: readAmounts,
};

const FAMILIES: readonly Family[] = [
  { noun: "a number", looksLike: looksLikeNumber, read: (texts, context) => readNumbers(texts, context) },
  {
    noun: "a date",
    looksLike: (text) => splitDate(text) !== undefined,
    read: (texts, context) => readDates(withoutNaN(texts), context),
  },
  { noun: "a boolean", looksLike: looksLikeBoolean, read: (texts) => readBooleans(withoutNaN(texts)) },
  {
    noun: "JSON",
    looksLike: (text) => /^(\{.*\}|\[.*\])$/s.test(text),
    read: (texts, context) => readJsonCells(withoutNaN(texts), context),
  },
];

/**
 * The column in the type that all its values have, or the very same column if that is text. What is in doubt stays
 * text, and `context.notify` hears why.
 */
export function inferColumn(verb: string, data: StringData, given: ValueContext = {}): Data {
  const context = withPattern(data, given);
  if (context.pattern !== undefined) return parseColumn(verb, data, "Date", context);
  const iso = readIsoDates(data, context);
  if (iso?.entries) return acceptedEntries(iso, context);
  const isNull = nullTest(context);
  const family = likelyFamily(data, context);
  if (!family) {
    const first = context.notify ? firstTexts(data, 12, isNull) : [];
    if (first.length > 0 && first.every(isAmount)) {
      context.notify!(
        `${columnLabel(context)} stays text: ${showValue(first[0])} has a unit. To read it as a number, pass { amounts: true }.`,
      );
    }
    return data;
  }
  const texts = textsOf(data, isNull);
  const reading = family.read(texts, context);
  const label = columnLabel(context);
  if (reading.entries) return spread(acceptedEntries(reading, context), data);
  if (reading.doubt) context.notify?.(`${label} stays text: ${reading.doubt}`);
  if (reading.misfit !== undefined && context.notify && fewMisfits(texts, family)) {
    const place = `${showValue(texts[reading.misfit])} in row ${firstRowOf(data, reading.misfit)}`;
    const what = family.looksLike(texts[reading.misfit]!)
      ? `${family.noun} like those before it`
      : family.noun;
    context.notify(
      `${label} stays text: ${place} is not ${what}. If it means null, list it in the option nulls.`,
    );
  }
  return data;
}

/** The column in the given type. A value that does not fit is an error, which names it and its row. */
export function parseColumn(
  verb: string,
  data: StringData,
  type: TextType | "Date",
  given: ValueContext = {},
): Data {
  if (type === "string") return data;
  const context = isDateType(type) ? withPattern(data, given) : given;
  const texts = textsOf(data, nullTest(context));
  const reading = readAsType(type === "float" ? texts : withoutNaN(texts), type, context);
  return requireColumnOf(verb, data, texts, reading, type, context);
}

/** Whether the column is worth a closer look, going by its first few values. Most columns of text end here. */
export function mayBeTyped(data: StringData, context: ValueContext): boolean {
  return likelyFamily(data, context) !== undefined;
}

function likelyFamily(data: StringData, context: ValueContext): Family | undefined {
  const first = firstTexts(data, 12, nullTest(context));
  const telling = first.some((text) => !NOT_A_NUMBER.test(text))
    ? first.filter((text) => !NOT_A_NUMBER.test(text))
    : first;
  const families = context.amounts ? [AMOUNTS, ...FAMILIES] : FAMILIES;
  return families.find((family) => telling.filter(family.looksLike).length > telling.length / 2);
}

/** The value of each entry in the given type, or the first that does not fit. */
export function readAsType(
  texts: Texts,
  type: Exclude<TextType, "string"> | "Date",
  context: ValueContext,
): Reading {
  if (type === "boolean") return readBooleans(texts, true);
  if (type === "json") return readJsonCells(texts, context);
  if (isDateType(type)) return readDates(texts, context, type);
  return (context.amounts ? readAmounts : readNumbers)(texts, context, type);
}

/** NaN is a value only among numbers. Elsewhere it is how pandas prints a null. */
function withoutNaN(texts: Texts): Texts {
  return texts.map((text) => (text !== null && text.length < 5 && NOT_A_NUMBER.test(text) ? null : text));
}

/** A stray word among numbers is worth a notice. A column of ticket numbers, many with letters, is not. */
function fewMisfits(texts: Texts, family: Family): boolean {
  const misfits = texts.filter((text) => text !== null && !family.looksLike(text)).length;
  return misfits <= 3 && family.noun !== "JSON";
}

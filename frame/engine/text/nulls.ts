import type { Dictionary } from "../../storage/dictionary.js";
import type { ValueContext, ValueOptions } from "./options.js";

/** These mean null in any column. */
export const EVERYWHERE: readonly string[] = [
  "null",
  "NULL",
  "NA",
  "N/A",
  "n/a",
  "#N/A",
  "#NA",
  "<NA>",
  "\\N",
  "(null)",
];

/** These mean null among numbers, dates and booleans. Among words they are words: a surname, a dash, no damage. */
export const AMONG_VALUES: ReadonlySet<string> = new Set([
  ...EVERYWHERE,
  ...["Null", "None", "none", "NONE", "nil", "undefined", "missing", "na", "n.a.", "N.A.", "NaT", "#NULL!"],
  ...["-", "--", "–", "—", "?", ".", ".."],
]);

export const NOT_A_NUMBER: RegExp = /^(NaN|-?nan|NAN)$/;

/** Tells the trimmed texts that mean null in a column that is not text. */
export function nullTest({ nulls }: ValueOptions): (text: string) => boolean {
  const words = nulls ? new Set(nulls) : AMONG_VALUES;
  return (text) => text === "" || words.has(text);
}

export function isNullWord(text: string): boolean {
  return EVERYWHERE.includes(text);
}

/** The codes of the entries that mean null in a column of text. */
export function nullCodes(dictionary: Dictionary, context: ValueContext): number[] {
  const codes = nullCodesOf(dictionary, context.nulls ?? EVERYWHERE);
  if (context.nulls) return codes;
  return codes.filter((code) => dictionary.get(code) !== "NA" || !holdsCodes(dictionary, context.name ?? ""));
}

/** Finds words in a dictionary, and decodes only the entries that start like one. */
export function nullCodesOf(dictionary: Dictionary, words: readonly string[]): number[] {
  const { utf8, size } = dictionary;
  const starts = new Set(words.map((word) => Buffer.byteLength(word) * 256 + (Buffer.from(word)[0] ?? 0)));
  const longest = Math.max(0, ...words.map((word) => Buffer.byteLength(word)));
  const codes: number[] = [];
  for (let code = 0; code < size; code++) {
    if (utf8) {
      const length = utf8.offsets[code + 1] - utf8.offsets[code];
      if (length > longest || !starts.has(length && length * 256 + utf8.bytes[utf8.offsets[code]])) continue;
    }
    if (words.includes(dictionary.get(code))) codes.push(code);
  }
  return codes;
}

/** Beside `DE` and `US`, or `EU` and `APAC`, `NA` is Namibia or North America. */
function holdsCodes(dictionary: Dictionary, name: string): boolean {
  const others = Array.from({ length: Math.min(dictionary.size, 300) }, (_, code) =>
    dictionary.get(code),
  ).filter((text) => text !== "" && !isNullWord(text));
  if (others.length === 0) return /country|iso|code|region|continent|nation|^cc$/i.test(name);
  return others.filter((text) => /^[A-Z]{2,5}$/.test(text)).length >= others.length / 2;
}

import type { Data, StringData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { maskRows, take, takeOrNull } from "../../storage/take.js";
import { allValid, isValid, setNull, type Validity } from "../../storage/validity.js";

/** The trimmed text of each entry of a dictionary, or null where it means null or no row has it. */
export type Texts = readonly (string | null)[];

/** A value for each entry, or why there is none: an entry that does not fit, or a doubt that an option settles. */
export type Reading =
  | { readonly entries: Data; readonly guess?: string }
  | { readonly entries?: undefined; readonly misfit: number; readonly doubt?: undefined }
  | { readonly entries?: undefined; readonly doubt?: string; readonly misfit?: undefined };

/** Each distinct string is parsed once, however many rows have it. */
export function textsOf(data: StringData, isNull: (text: string) => boolean): Texts {
  const { values, validity, dictionary } = data;
  const used = allocate(Uint8Array, dictionary.size);
  for (let row = 0; row < values.length; row++) if (isValid(validity, row)) used[values[row]] = 1;
  if (data.length >= dictionary.size / 8) dictionary.strings();
  const texts: (string | null)[] = [];
  for (let code = 0; code < used.length; code++) {
    const text = used[code] ? dictionary.get(code).trim() : null;
    texts.push(text === null || isNull(text) ? null : text);
  }
  return texts;
}

/** The first few distinct texts that do not mean null. */
export function firstTexts(data: StringData, count: number, isNull: (text: string) => boolean): string[] {
  const seen = new Set<number>();
  const texts: string[] = [];
  for (
    let row = 0, last = -1;
    row < data.length && texts.length < count && seen.size < data.dictionary.size;
    row++
  ) {
    const code = data.values[row];
    if (code === last || !isValid(data.validity, row)) continue;
    last = code;
    if (seen.has(code)) continue;
    seen.add(code);
    const text = data.dictionary.get(code).trim();
    if (!isNull(text)) texts.push(text);
  }
  return texts;
}

export function validityOf(texts: Texts): Validity {
  const validity = allValid(texts.length);
  for (let code = 0; code < texts.length; code++) if (texts[code] === null) setNull(validity, code);
  return validity;
}

/** Gives each row the value of its entry. */
export function spread(entries: Data, data: StringData): Data {
  if ("values" in entries || data.validity === null)
    return maskRows(take(entries, data.values), data.validity);
  return takeOrNull(
    entries,
    data.values.map((code, row) => (isValid(data.validity, row) ? code : -1)),
  );
}

export function firstRowOf(data: StringData, code: number): number {
  return data.values.findIndex((each, row) => each === code && isValid(data.validity, row));
}

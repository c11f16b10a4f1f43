import { type Data, stringData, type StringData } from "../../storage/data.js";
import { DictionaryBuilder } from "../../storage/dictionary.js";
import { nullData } from "../../storage/object-data.js";
import { allNull, allValid, isValid, setNull, setValid, type Validity } from "../../storage/validity.js";
import { firstTexts } from "../../engine/text/entries.js";
import { mayBeTyped } from "../../engine/parsing/parse.js";
import { nullCodesOf, nullCodes, nullTest } from "../../engine/text/nulls.js";
import { columnLabel, type ValueContext } from "../../engine/text/options.js";
import { unguard } from "./formulas.js";
import { needsNoQuotes } from "./head-rows.js";
import type { Layout } from "./layout.js";

/** A column as the file has it: all text, with only the empty cells null. */
export interface TextColumn {
  readonly data: StringData;
  /** Set for the rows that had quotes, if any had. */
  readonly quoted: Validity;
  /** Whether every cell has quotes, though one of the first does not need them. */
  readonly quotedOnPurpose: boolean;
}

/** Takes the marks of quoted cells off the codes, in place. */
export function textColumn(data: StringData, hasQuotes: boolean): TextColumn {
  if (!hasQuotes) return { data, quoted: null, quotedOnPurpose: false };
  const { values, validity, dictionary } = data;
  const quoted = allNull(data.length);
  let [bare, spare, looked] = [false, false, 0];
  for (let row = 0; row < values.length; row++) {
    const code = values[row];
    if (code < 0) values[row] = ~code;
    if (!isValid(validity, row)) continue;
    if (code < 0) setValid(quoted, row);
    else bare = true;
    if (!bare && !spare && looked++ < 1000) spare = needsNoQuotes(dictionary.get(~code));
  }
  return { data, quoted, quotedOnPurpose: spare && !bare };
}

/**
 * Tells the columns whose quotes mean text, as in `"12"`. None do in a file that also quotes its header or ordinary
 * words for no reason.
 */
export function quotedAsText(
  { quoting }: Layout,
  columns: readonly (Data | TextColumn | undefined)[],
): (column: TextColumn) => boolean {
  const quotesPlainWords = ({ data, quotedOnPurpose }: TextColumn): boolean =>
    quotedOnPurpose && !mayBeTyped(data, {}) && firstTexts(data, 1, nullTest({})).length > 0;
  const meansText =
    quoting === "needed" && !columns.some((column) => column && "data" in column && quotesPlainWords(column));
  return (column) => meansText && column.quotedOnPurpose;
}

/** Finishes a column that stays text. A word for null is null unless quotes say that it is meant as it stands. */
export function finishText(column: TextColumn, layout: Layout, context: ValueContext, asked: boolean): Data {
  const { values, dictionary, length } = column.data;
  const quoted = layout.quoting === "all" || context.nulls ? null : column.quoted;
  const words = asked && !context.nulls ? [] : nullCodes(dictionary, context);
  const codes = layout.quoting === "all" ? [...words, ...nullCodesOf(dictionary, [""])] : words;
  let { validity } = column.data;
  if (codes.length > 0) {
    const meansNull = new Uint8Array(dictionary.size);
    for (const code of codes) meansNull[code] = 1;
    validity = validity?.slice() ?? allValid(length);
    for (let row = 0; row < length; row++) {
      if (meansNull[values[row]] === 0 || !isValid(validity, row) || (quoted && isValid(quoted, row)))
        continue;
      setNull(validity, row);
      meansNull[values[row]] = 2;
    }
    const found = words.filter((code) => meansNull[code] === 2).map((code) => dictionary.get(code));
    if (found.includes("NA") && !context.nulls) {
      context.notify?.(
        `in ${columnLabel(context)}, "NA" was read as null. Keep it with the option nulls: [].`,
      );
    }
  }
  const data = stringData(values, dictionary, validity);
  return data.nullCount === length && !asked ? nullData(length) : data;
}

/** Takes off the apostrophes that guard text against spreadsheets. */
export function withoutGuards(data: Data): Data {
  if (data.type !== "string") return data;
  const { dictionary } = data;
  const { bytes, offsets } = dictionary.utf8!;
  let guarded = false;
  for (let code = 0; code < dictionary.size && !guarded; code++) {
    guarded = bytes[offsets[code]] === 39 && unguard(dictionary.get(code)) !== dictionary.get(code);
  }
  if (!guarded) return data;
  const builder = new DictionaryBuilder();
  const codes = Int32Array.from(dictionary.strings(), (text) => builder.codeOf(unguard(text)));
  return stringData(
    data.values.map((code) => codes[code]),
    builder.finish(),
    data.validity,
  );
}

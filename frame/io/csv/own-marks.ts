// typeframe quotes text that would else be read as numbers, as in `"1.5"`, and writes no thousands marks.
import type { Data, StringData } from "../../storage/data.js";
import { slice } from "../../storage/take.js";
import { inferColumn } from "../../engine/parsing/parse.js";
import { firstTexts } from "../../engine/text/entries.js";
import { nullTest } from "../../engine/text/nulls.js";
import { decimalEvidence, looksLikeNumber } from "../../engine/text/number-text.js";
import type { ShownMark, ValueContext } from "../../engine/text/options.js";
import type { TextColumn } from "./text-column.js";

const COMMA = 44;
const SEMICOLON = 59;

/**
 * The decimal mark of a column such as `4,774`, where no column of numbers shows one. `quoted` are the columns whose
 * quotes mean text. They suggest that typeframe wrote the file, and its commas in numbers are decimal marks.
 */
export function markBesideQuotedText(
  column: TextColumn,
  quoted: readonly TextColumn[],
  delimiter: number,
): ShownMark | undefined {
  // Unless commas part the cells, typeframe puts no quotes around a number.
  if (quoted.length === 0 || (column.quoted && delimiter !== COMMA)) return undefined;
  if (delimiter !== SEMICOLON && !quoted.some(needsDecimalComma)) return undefined;
  return column.data.dictionary.utf8!.bytes.includes(COMMA) ? { decimal: ",", sure: false } : undefined;
}

function needsDecimalComma({ data }: TextColumn): boolean {
  const texts = firstTexts(data, 200, nullTest({}));
  return texts.every(looksLikeNumber) && decimalEvidence(texts).decimal === ",";
}

/**
 * The kinds of value that some column has without quotes. A writer that leaves one number bare does not quote others
 * by habit, so those are text.
 */
export function bareKinds(columns: readonly (Data | TextColumn | undefined)[]): Set<string> {
  const isBare = (column: Data | TextColumn | undefined): column is Data | TextColumn =>
    column !== undefined && !("data" in column && column.quoted);
  return new Set(
    columns.filter(isBare).map((column) => kindOf("data" in column ? sampleOf(column.data) : column)),
  );
}

/** The first rows, in the type that they would be read as. */
export function sampleOf(data: StringData, context: ValueContext = {}): Data {
  return inferColumn("read", slice(data, 0, Math.min(data.length, 1000)), {
    ...context,
    dateFormat: undefined,
    notify: undefined,
  });
}

export function kindOf({ type }: Data): string {
  return type === "float" || type === "bigint" ? "int" : type === "timestamp" ? "date" : type;
}

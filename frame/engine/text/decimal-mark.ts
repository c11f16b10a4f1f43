import { showValue } from "../../messages/error.js";
import type { StringData } from "../../storage/data.js";
import { areCodes, groupedCode } from "./codes.js";
import { firstTexts, type Texts, textsOf } from "./entries.js";
import { nullTest } from "./nulls.js";
import { decimalEvidence, looksLikeNumber, plainNumber } from "./number-text.js";
import type { Decimal, ShownMark, ValueContext } from "./options.js";

const SETTLE = 'Settle it with the option decimal: "." or ",".';
const SAMPLE = 200;

/** Such as `2,3`, `101,102,103` and `1.100.200`, but not `2,05`, `1.234,5` or `0.5`. */
const MAY_BE_LIST = /^\d+(?:(?:,(?:0|[1-9]\d*))*|(?:\.(?:0|[1-9]\d*)){2,})$/;

/** Where commas part the cells, a decimal comma is rare, so even `2,05` may be a list. */
function mayBeLists(texts: Texts, delimiter?: string): boolean {
  return texts.every(
    (text) =>
      text === null ||
      MAY_BE_LIST.test(text) ||
      !/\d/.test(text) ||
      (delimiter === "," && /^\d+,\d+$/.test(text)),
  );
}

/** The decimal mark that a column of numbers shows. Words and codes, such as IP addresses, show none. */
export function markShownBy(data: StringData, context: ValueContext): ShownMark | undefined {
  const isNull = nullTest(context);
  if (!firstTexts(data, 4, isNull).every(looksLikeNumber)) return undefined;
  const sample = firstTexts(data, SAMPLE, isNull);
  if (!sample.every(looksLikeNumber)) return undefined;
  const isSettled =
    sample.length < SAMPLE || (decimalEvidence(sample).decimal && !mayBeLists(sample, context.delimiter));
  const texts = isSettled ? sample : textsOf(data, isNull);
  const { decimal } = decimalEvidence(texts);
  if (!decimal) return undefined;
  const plain = sample.map((text) => plainNumber(text, decimal) ?? null);
  if (areCodes(sample, plain, context) || groupedCode(texts, context)) return undefined;
  return { decimal, sure: !mayBeLists(texts, decimal === "," ? context.delimiter : undefined) };
}

/** The mark of a table, from those of its columns. A column that may hold lists counts only if none is sure. */
export function agreedMark(marks: readonly (ShownMark | undefined)[]): ShownMark | undefined {
  const shown = marks.filter((mark) => mark !== undefined);
  const best = shown.some(({ sure }) => sure) ? shown.filter(({ sure }) => sure) : shown;
  return best.every(({ decimal }) => decimal === best[0].decimal) ? best.at(0) : undefined;
}

/** A `note` goes with the numbers. With a `doubt`, the column cannot be read as numbers until an option settles it. */
interface Choice {
  readonly decimal: Decimal;
  readonly note?: string;
  readonly doubt?: string;
}

/** The mark to read a column with. If numbers are `demanded`, nothing is taken for a list or a code. */
export function chooseDecimal(texts: Texts, context: ValueContext, demanded: boolean): Choice {
  if (context.decimal) return { decimal: context.decimal };
  const { decimal = ".", example, ambiguous } = decimalEvidence(texts);
  const code = demanded ? undefined : groupedCode(texts, context);
  if (code)
    return { decimal, doubt: `${showValue(code)} may be a list or a code, and not one number. ${SETTLE}` };
  if (ambiguous !== undefined) return chooseForAmbiguous(ambiguous, context);
  const { delimiter, nearbyMark } = context;
  if (demanded || example === undefined || !mayBeLists(texts, delimiter)) return { decimal };
  if (nearbyMark && nearbyMark.decimal !== decimal) {
    const mark = decimal === "," ? "point" : "comma";
    const wayOut = 'If it is a number, give the column the type "float".';
    return {
      decimal,
      doubt: `${showValue(example)} may be a list, since other columns have a decimal ${mark}. ${wayOut}`,
    };
  }
  if (decimal === "." || delimiter !== "," || nearbyMark?.sure || !mayBeLists(texts)) return { decimal };
  const read = `${showValue(example)} was read as ${plainNumber(example, ",")}, and not as a list`;
  return { decimal, note: `${read}. ${SETTLE}` };
}

/** For a column whose only marks are like those of `1,234` and `1.234`, which are other numbers with each mark. */
function chooseForAmbiguous(text: string, { delimiter, nearbyMark, doubtsPoint }: ValueContext): Choice {
  const noted = (decimal: Decimal): Choice => {
    const [taken, other] = [plainNumber(text, decimal), plainNumber(text, decimal === "." ? "," : ".")];
    return { decimal, note: `${showValue(text)} was read as ${taken}, not ${other}. ${SETTLE}` };
  };
  const hasComma = text.includes(",");
  if (nearbyMark?.decimal === ".") return { decimal: "." };
  // Where commas part the cells, "1,2" in another column may as well be a list.
  if (nearbyMark && delimiter === ",") return noted(hasComma ? "," : ".");
  if (nearbyMark) return nearbyMark.sure || delimiter ? { decimal: "," } : noted(",");
  if (!hasComma) return doubtsPoint ? noted(".") : { decimal: "." };
  if (delimiter === ",") return noted(".");
  const either = `${plainNumber(text, ".")} or ${plainNumber(text, ",")}`;
  return { decimal: ".", doubt: `${showValue(text)} may be ${either}. ${SETTLE}` };
}

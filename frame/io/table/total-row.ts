import { cellReader } from "../../engine/values/cells.js";
import type { Data } from "../../storage/data.js";
import { isValid } from "../../storage/validity.js";
import { hasCells } from "../../types/column-type.js";

/** A total may have this many rows of notes under it. */
const NOTE_ROWS = 3;

const WORD = String.raw`(grand |sub-?)?totals?|sum|(gesamt)?summe|gesamt|insgesamt|totale|totaal|totalt|suma|somme|razem|итого|всего|合計|合计|总计`;
const TOTAL = new RegExp(String.raw`^\s*(${WORD})( general| général)?\s*:?\s*$`, "i");
const LIKE_TOTAL = new RegExp(String.raw`(?<!\p{L})(${WORD}|all|overall)(?!\p{L})`, "iu");

/**
 * The row at the end of a table that looks like its total: it is labelled `Total`, or it holds the sums of the rows
 * above and has no label, or one such as `All regions`.
 */
export function totalRow(columns: readonly Data[], length: number): number | undefined {
  const labels = columns
    .filter(({ type }) => type === "string" || type === "object")
    .map((data) => cellReader(data));
  const numbers = columns.filter((data) => hasCells(data, "number"));
  for (let row = length - 1; row > 0 && row >= length - 1 - NOTE_ROWS; row--) {
    const texts = labels.map((read) => read(row)).filter((cell) => typeof cell === "string");
    if (texts.some((text) => TOTAL.test(text))) return row;
    const filled = numbers.filter(({ validity }) => isValid(validity, row));
    if (filled.length === 0) continue;
    const isUnlabelled =
      texts.length === 0 &&
      columns.some(({ validity }) => !isValid(validity, row) && isValid(validity, row - 1));
    const mayBeTotal = texts.some((text) => LIKE_TOTAL.test(text)) || (isUnlabelled && row > 2);
    return mayBeTotal && filled.some((data) => holdsSum(data, row)) ? row : undefined;
  }
  return undefined;
}

function holdsSum({ values, validity }: Extract<Data, { type: "int" | "float" }>, row: number): boolean {
  let sum = 0;
  for (let i = 0; i < row; i++) if (isValid(validity, i)) sum += values[i];
  return Math.abs(sum - values[row]) < Math.abs(sum) * 1e-6;
}

import { showValue } from "../../messages/error.js";
import { closest } from "../../messages/closest.js";
import type { Source } from "../sources/source.js";
import type { CellRange } from "./address.js";
import { readSheet, type Sheet } from "./sheet.js";
import type { Workbook } from "./workbook.js";

/** A single column of at most this many cells is a cover or a note. */
const NOTE_ROWS = 10;

/** The sheet that was asked for, else the first visible one that holds a table. */
export async function chooseSheet(
  source: Source,
  book: Workbook,
  wanted: string | number | undefined,
  area: CellRange,
): Promise<[name: string, Sheet]> {
  const { sheets } = book;
  const visible = sheets.filter((sheet) => !sheet.hidden);
  const asked = sheets.filter(({ name }, position) => name === wanted || position === wanted);
  let chosen: [string, Sheet] | undefined;
  for (const { name, part } of wanted !== undefined ? asked : visible.length > 0 ? visible : sheets) {
    const sheet = await readSheet(source, book, part, area);
    const isTable = sheet.ours || sheet.rows.length > (sheet.columns.size > 1 ? 1 : NOTE_ROWS);
    if (isTable || !chosen || chosen[1].rows.length === 0) chosen = [name, sheet];
    if (isTable) break;
  }
  if (!chosen) {
    const guess =
      typeof wanted === "string" &&
      closest(
        wanted,
        sheets.map(({ name }) => name),
      );
    throw source.error(
      `has no sheet ${showValue(wanted ?? 0)}.${guess ? ` Did you mean ${showValue(guess)}?` : ""}`,
      { hint: sheetList(book) },
    );
  }
  if (wanted === undefined && visible.length > 1) {
    source.task.notify(
      `read the sheet ${showValue(chosen[0])}. For another, set the option sheet. ${sheetList(book)}`,
    );
  }
  for (const notice of chosen[1].notices) source.task.notify(notice);
  return chosen;
}

export function sheetList({ sheets }: Workbook): string {
  return `Sheets: ${sheets.map(({ name }) => showValue(name)).join(", ") || "none"}`;
}

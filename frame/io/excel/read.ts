import { requireCount, requireOneOf } from "../../messages/arguments.js";
import type { Data, GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { requireZone } from "../../time/find-zone.js";
import type { ColumnSchema } from "../../types/schema.js";
import type { Source } from "../sources/source.js";
import { decoding } from "../stored/damage.js";
import { Place } from "../stored/place.js";
import { requireValueOptions } from "../../engine/text/options.js";
import { looksLikeData } from "../table/headings.js";
import type { Label } from "../table/labels.js";
import { totalRow } from "../table/total-row.js";
import { parseRange, type CellRange } from "./address.js";
import { chooseSheet, sheetList } from "./choose-sheet.js";
import { findSheetHeader, HEAD, readSheetHeader } from "./find-header.js";
import type { ReadExcelOptions } from "./index.js";
import { cellsInZone } from "./local-cells.js";
import type { Sheet } from "./sheet.js";
import { bodyCells, groupOfColumns, mergedLabels, textRows } from "./table.js";
import { openWorkbook } from "./workbook.js";

export function readExcelData(
  source: Source,
  options: ReadExcelOptions,
  wanted?: readonly ColumnSchema[],
): Promise<GroupData> {
  const { verb, task } = source;
  const { header = true, headerRows, skip, range } = options;
  requireValueOptions(verb, options);
  requireOneOf(verb, "parseText", options.parseText ?? true, [true, false]);
  if (headerRows !== undefined) requireCount(verb, "headerRows", headerRows, 1);
  if (
    typeof header !== "boolean" &&
    !(Array.isArray(header) && header.every((name) => typeof name === "string"))
  ) {
    throw new TypeframeError(
      verb,
      `header must be true, false or an array of names, but is ${showValue(header)}`,
    );
  }
  const area = areaOf(verb, options);
  return decoding(source, "Excel", async () => {
    const book = await openWorkbook(source);
    const [name, sheet] = await chooseSheet(source, book, options.sheet, area);
    const { rows } = sheet;
    const placed = skip !== undefined || range !== undefined;
    if (rows.length === 0 && (!sheet.ours || placed)) {
      throw source.error(`has no cells in ${placed ? "that part of " : ""}the sheet ${showValue(name)}`, {
        hint: sheetList(book),
      });
    }
    const start = header !== true || placed || sheet.ours ? 0 : findSheetHeader(sheet);
    const { labels, end } = headerOf(source, sheet, start, options, placed);
    const rules = sheet.ours ? undefined : { ...options, wanted };
    const table = groupOfColumns(
      new Place(task),
      labels,
      bodyCells(sheet, start, end).map((cells) => cellsInZone(task, cells, requireZone(verb, options.zone))),
      rows.length - end,
      rules,
    );
    const total = sheet.ours && !sheet.hasFormulas ? undefined : totalRow(leavesOf(table), table.length);
    // The row stays, since it may be data. But a sum over it would count everything twice.
    if (total !== undefined) {
      task.notify(
        `row ${rows[end + total] + 1} looks like a total. To leave it out, set the option range, or use slice(0, ${total - table.length}).`,
      );
    }
    return table;
  });
}

/** The header that starts in row `start`. The user hears of each guess. */
function headerOf(
  source: Source,
  sheet: Sheet,
  start: number,
  { header, headerRows }: ReadExcelOptions,
  placed: boolean,
): { labels: Label[][]; end: number } {
  const { task, label } = source;
  const { rows } = sheet;
  if (header === false || typeof header === "object") {
    const labels = mergedLabels(sheet, 0, 0);
    if (header && header.length !== labels.length)
      throw source.error(`has ${labels.length} columns, but the option header names ${header.length}`);
    return { labels: header ? header.map((name, k) => [{ id: String(k), name }]) : labels, end: 0 };
  }
  if (sheet.ours && !placed) {
    const end = Math.min(rows.length, headerRows ?? sheet.frozen);
    return { labels: mergedLabels(sheet, 0, end), end };
  }
  if (start > 0)
    task.notify(
      `took row ${rows[start] + 1} as the header, and skipped what is above it. To choose, set the option skip.`,
    );
  const { labels, end } = readSheetHeader(sheet, start, headerRows);
  const [first, ...below] = textRows(sheet, start, HEAD);
  if (headerRows === undefined && end > start + 1) {
    task.notify(
      `took rows ${rows[start] + 1} to ${rows[end - 1] + 1} as the header of ${label}. Change that with the option headerRows.`,
    );
  } else if (header === undefined && headerRows === undefined && looksLikeData(first, below))
    task.notify(`the header of ${label} looks like data. If the sheet has none, pass { header: false }.`);
  return { labels, end };
}

function leavesOf(data: Data): Data[] {
  return data.type === "group" ? data.columns.flatMap(leavesOf) : [data];
}

function areaOf(verb: string, { range, skip = 0 }: ReadExcelOptions): CellRange {
  const area =
    range === undefined ? { top: 0, left: 0, bottom: Infinity, right: Infinity } : parseRange(String(range));
  if (!area) throw new TypeframeError(verb, `range must be like "B3:F20", but is ${showValue(range)}`);
  return { ...area, top: area.top + requireCount(verb, "skip", skip) };
}

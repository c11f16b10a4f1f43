import { requireCount } from "../../core/arguments.js";
import type { GroupData } from "../../core/data.js";
import { showValue, TypeframeError } from "../../core/error.js";
import { closest } from "../../core/lookup.js";
import type { Source } from "../sources/source.js";
import { decoding } from "../stored/damage.js";
import { Place } from "../stored/place.js";
import { nullTest } from "../values/nulls.js";
import { requireValueOptions } from "../values/options.js";
import { parseRange, type Range } from "./address.js";
import { findHeader, headerDepth } from "./find-header.js";
import type { ReadExcelOptions } from "./index.js";
import { readSheet } from "./sheet.js";
import { groupOfColumns, type Labelled, labelledColumns } from "./table.js";
import { openWorkbook, type Workbook } from "./workbook.js";

export function readExcelData(source: Source, options: ReadExcelOptions): Promise<GroupData> {
  const { verb, task } = source;
  const { header = true, headerRows, skip, range } = options;
  requireValueOptions(verb, options);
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
    const { name, part } = chooseSheet(source, book, options.sheet);
    const sheet = await readSheet(source, book, part, area);
    const { rows } = sheet;
    const placed = skip !== undefined || range !== undefined;
    if (rows.length === 0 && (!book.ours || placed)) {
      throw source.error(`has no cells in ${placed ? "that part of " : ""}the sheet ${showValue(name)}`, {
        hint: sheetList(book),
      });
    }
    const start = header !== true || placed || book.ours ? 0 : findHeader(sheet);
    if (start > 0)
      task.notify(
        `took row ${rows[start] + 1} as the header, and skipped what is above it. To choose, set the option skip.`,
      );
    const depth =
      header !== true ? 0 : (headerRows ?? (book.ours && !placed ? sheet.frozen : headerDepth(sheet, start)));
    const end = Math.min(rows.length, start + depth);
    const columns = labelledColumns(sheet, start, end);
    const named = typeof header === "boolean" ? columns : withNames(source, columns, header);
    return groupOfColumns(
      new Place(task),
      named,
      rows.length - end,
      book.ours ? undefined : nullTest(options),
    );
  });
}

function areaOf(verb: string, { range, skip = 0 }: ReadExcelOptions): Range {
  const area =
    range === undefined ? { top: 0, left: 0, bottom: Infinity, right: Infinity } : parseRange(String(range));
  if (!area) throw new TypeframeError(verb, `range must be like "B3:F20", but is ${showValue(range)}`);
  return { ...area, top: area.top + requireCount(verb, "skip", skip) };
}

function chooseSheet(
  source: Source,
  book: Workbook,
  wanted: string | number | undefined,
): Workbook["sheets"][number] {
  const { sheets } = book;
  const visible = sheets.filter((sheet) => !sheet.hidden);
  const sheet =
    wanted === undefined
      ? (visible[0] ?? sheets[0])
      : typeof wanted === "number"
        ? sheets[wanted]
        : sheets.find(({ name }) => name === wanted);
  if (!sheet) {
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
      `read the sheet ${showValue(sheet.name)}. For another, set the option sheet. ${sheetList(book)}`,
    );
  }
  return sheet;
}

function sheetList({ sheets }: Workbook): string {
  return `Sheets: ${sheets.map(({ name }) => showValue(name)).join(", ") || "none"}`;
}

function withNames(source: Source, columns: readonly Labelled[], names: readonly string[]): Labelled[] {
  if (names.length !== columns.length)
    throw source.error(`has ${columns.length} columns, but the option header names ${names.length}`);
  return columns.map(({ cells }, k) => ({ cells, labels: [{ id: String(k), name: names[k] }] }));
}

import { requireCount, requireOneOf } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { ColumnSchema } from "../../types/schema.js";
import type { Source } from "../sources/source.js";
import { decoding } from "../stored/damage.js";
import { Place } from "../stored/place.js";
import { requireValueOptions } from "../../engine/text/options.js";
import { parseRange, type Range } from "./address.js";
import { chooseSheet, sheetList } from "./choose-sheet.js";
import { findHeader, headerDepth } from "./find-header.js";
import type { ReadExcelOptions } from "./index.js";
import type { Sheet } from "./sheet.js";
import { groupOfColumns, type Labelled, labelledColumns } from "./table.js";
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
    if (!book.ours && rows.length > end + 1) warnOfTotal(source, sheet);
    const named = typeof header === "boolean" ? columns : withNames(source, columns, header);
    return groupOfColumns(
      new Place(task),
      named,
      rows.length - end,
      book.ours ? undefined : { ...options, wanted },
    );
  });
}

function areaOf(verb: string, { range, skip = 0 }: ReadExcelOptions): Range {
  const area =
    range === undefined ? { top: 0, left: 0, bottom: Infinity, right: Infinity } : parseRange(String(range));
  if (!area) throw new TypeframeError(verb, `range must be like "B3:F20", but is ${showValue(range)}`);
  return { ...area, top: area.top + requireCount(verb, "skip", skip) };
}

/** The row stays, since it may be data. But a sum over it would count everything twice. */
function warnOfTotal({ task }: Source, { rows, columns }: Sheet): void {
  const last = [...columns.values()].map((cells) => cells[rows.length - 1]);
  if (
    !last.some(
      (cell) => typeof cell === "string" && /^\s*((grand )?totals?|sum|summe|gesamt)\s*:?\s*$/i.test(cell),
    )
  )
    return;
  task.notify(
    `row ${rows.at(-1)! + 1} looks like a total. To leave it out, set the option range, or use slice(0, -1).`,
  );
}

function withNames(source: Source, columns: readonly Labelled[], names: readonly string[]): Labelled[] {
  if (names.length !== columns.length)
    throw source.error(`has ${columns.length} columns, but the option header names ${names.length}`);
  return columns.map(({ cells }, k) => ({ cells, labels: [{ id: String(k), name: names[k] }] }));
}

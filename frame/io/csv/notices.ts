import { showValue } from "../../messages/error.js";
import type { Data } from "../../storage/data.js";
import { faultError, lineAt } from "../scan/text-errors.js";
import type { Source } from "../sources/source.js";
import { isValue, looksLikeData } from "../table/headings.js";
import { totalRow } from "../table/total-row.js";
import { filledCells } from "./head-rows.js";
import type { Layout } from "./layout.js";
import { COMMENT_HINT, looksLikeComment, raggedFault } from "../../engine/csv/odd-rows.js";
import type { CsvReadOptions } from "./options.js";
import type { ScannedColumns } from "./scan-columns.js";

/**
 * Refuses short rows that are more likely a fault than a habit: a last row without a line end, unless other rows are
 * often as short, or rows of which none has the delimiter.
 */
export function requireWhole(
  source: Source,
  layout: Layout,
  { oddRows, rows }: ScannedColumns,
  options: CsvReadOptions,
): void {
  const { last, short, fewestCells, firstShortAt } = oddRows;
  if (options.padRows || source.task.silent) return;
  const isUndelimited =
    short > 0 &&
    rows > 1 &&
    short + (last ? 1 : 0) === rows &&
    layout.body.every(({ cells }) => cells.length === 1);
  if (isUndelimited && !layout.unnamed.slice(1).every(Boolean)) {
    throw faultError(source, firstShortAt, {
      problem: raggedFault(0, 1, layout.names.length).problem,
      hint: "So have the other rows. If the guess was wrong, set the option delimiter or skip. Else fill them with { padRows: true }.",
    });
  }
  if (!last || layout.end < source.size) return;
  if (layout.unnamed.slice(last.cells).every(Boolean) || (short > 1 && last.cells >= fewestCells)) return;
  const { problem, hint } = raggedFault(last.at, last.cells, layout.names.length);
  const isComment = looksLikeComment(source.bytes(last.at, last.at + 9), 0);
  throw faultError(source, last.at, { problem, hint: isComment ? `${COMMENT_HINT} ${hint}` : hint });
}

/** Tells the user what was guessed about the lines above the data. */
export function notifyOfHeader({ task, label }: Source, layout: Layout, options: CsvReadOptions): void {
  const { titles, headerRows, body } = layout;
  if (layout.fenced)
    task.notify(`read the table inside the Markdown fence of ${label}, and nothing outside it.`);
  if (titles.length > 0) {
    const first = showValue(titles[0].cells.filter(Boolean).join(" "));
    const lines = titles.length === 1 ? first : `${titles.length} lines, from ${first} on,`;
    const mark = titles.map(({ cells }) => /^(#|\/\/|--|%|;)/.exec(cells[0])?.[0]).find(Boolean);
    const hint = mark ? ` ${COMMENT_HINT.replace("#", mark)}` : "";
    task.notify(
      `took ${lines} for a title above the header of ${label}. Change that with the option skip.${hint}`,
    );
  }
  const [header, ...below] = [...headerRows, ...body].map(filledCells);
  if (options.headerRows !== undefined || headerRows.length === 0) return;
  if (headerRows.length > 1)
    task.notify(
      `took ${headerRows.length} rows as the header of ${label}. Change that with the options headerRows and skip.`,
    );
  else if (options.header === undefined && looksLikeData(header, below))
    task.notify(`the header of ${label} looks like data. If the file has none, pass { header: false }.`);
  if (options.delimiter === undefined && isSpaced(layout))
    task.notify(
      `${label} was read as one column. If spaces part its columns, pass { delimiter: "whitespace" }.`,
    );
}

function isSpaced({ headerRows, body, names }: Layout): boolean {
  if (names.length > 1 || body.some(({ cells, quoted }) => quoted[0] || isValue(cells[0]))) return false;
  const [header, ...rows] = [...headerRows, ...body].map(({ cells }) => cells[0].trim().split(/\s+/));
  return header.length > 1 && rows.every((row) => row.length === header.length) && rows.flat().some(isValue);
}

/** Tells the user of rows that were left out or filled, and of rows that may not be data. */
export function notifyOfRows(
  source: Source,
  { rows, oddRows }: ScannedColumns,
  columns: readonly Data[],
  options: CsvReadOptions,
): void {
  const { task, label } = source;
  if (task.silent) return;
  const { empty, comments, firstCommentAt, short, firstShortAt, last } = oddRows;
  const count = (n: number, noun: string): string => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
  const place = (n: number, at: number): string => `${n === 1 ? "" : "first "}in line ${lineAt(source, at)}`;
  if (empty > 0 && options.keepEmptyRows === undefined)
    task.notify(
      `left out ${count(empty, "row")} of ${label} with only empty cells. Keep such rows with { keepEmptyRows: true }.`,
    );
  // Where nearly every row starts with #, it is part of the values.
  if (comments > 0 && comments < rows * 0.9) {
    task.notify(
      `took ${count(comments, "line")} of ${label} with # at the start for data, ${place(comments, firstCommentAt)}. ${COMMENT_HINT}`,
    );
  }
  const padded = short + (last ? 1 : 0);
  if (padded > 0 && options.padRows === undefined) {
    task.notify(
      `filled ${count(padded, "short row")} of ${label} with nulls, ${place(padded, short > 0 ? firstShortAt : last!.at)}. ` +
        `Confirm that with { padRows: true }, or refuse such rows with false.${last ? " Leave out a footer with skipFooter." : ""}`,
    );
  }
  const total = options.skipFooter === undefined ? totalRow(columns, rows) : undefined;
  if (total !== undefined) {
    task.notify(
      `${total === rows - 1 ? "the last row" : `row ${total}`} of ${label} looks like a total. To leave it out, set the option skipFooter, or use slice(0, ${total - rows}).`,
    );
  }
}

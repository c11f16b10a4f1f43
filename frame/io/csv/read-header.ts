import { headerDepth, spreadLabels, withIndexNames } from "../table/header-rows.js";
import type { Cells } from "../table/headings.js";
import type { Label } from "../table/labels.js";
import { isApart, isComment } from "./find-header.js";
import { unguard } from "./formulas.js";
import { type HeadRow, needsNoQuotes } from "./head-rows.js";
import type { CsvReadOptions } from "./options.js";

/** The first rows of a file, in their three roles, and the labels over each column. */
export interface CsvHeader {
  readonly titles: readonly HeadRow[];
  readonly headerRows: readonly HeadRow[];
  readonly body: readonly HeadRow[];
  readonly labels: readonly Label[][];
}

/** `found` is the first row that is full enough for a header. The names of its groups may stand above it. */
export function readHeader(rows: readonly HeadRow[], found: number, options: CsvReadOptions): CsvHeader {
  const { header = true } = options;
  if (header !== true) {
    const labels = header ? header.map((name, c) => [{ id: String(c), name }]) : rows[0].cells.map(() => []);
    return { titles: [], headerRows: [], body: rows, labels: withTrailing(labels, rows.slice(1)) };
  }
  const names = rows.map((row) => namesIn(row, options));
  const guessedDepth = (index: number): number => {
    const depth = headerDepth(names.slice(index));
    const belongs = (row: HeadRow, k: number): boolean =>
      row.cells.length === rows[found].cells.length &&
      !isComment(row) &&
      (k === 0 || !isApart(rows, index + k));
    return rows.slice(index, index + depth).every(belongs) ? depth : 1;
  };
  const reaches = (index: number): boolean =>
    index + guessedDepth(index) > found && guessedDepth(index) <= (options.headerRows ?? Infinity);
  let first = [found - 3, found - 2, found - 1].find((index) => index >= 0 && reaches(index)) ?? found;
  // With a count of rows given, a line that is as wide as the header belongs to it, though it looks like a title.
  const isPadded = (row: HeadRow): boolean =>
    row.cells.length === rows[found].cells.length && !isComment(row);
  while (
    first > 0 &&
    found - first + 1 < (options.headerRows ?? 1) &&
    isPadded(rows[first - 1]) &&
    !isApart(rows, first)
  )
    first--;
  let end = Math.min(rows.length, first + (options.headerRows ?? guessedDepth(first)));
  const width = Math.max(...rows.slice(first, end).map(({ cells }) => cells.length));
  const labels = spreadLabels(names.slice(first, end), width);
  const indexed = end - first > 1 ? withIndexNames(labels, names[end]) : undefined;
  if (indexed) end++;
  const body = rows.slice(end);
  return {
    titles: rows.slice(0, first),
    headerRows: rows.slice(first, end),
    body,
    labels: withTrailing(indexed ?? labels, body),
  };
}

/** `""` is a name, unless the row has quotes that it does not need. */
function namesIn({ cells, quoted }: HeadRow, { escapeFormulas }: CsvReadOptions): Cells {
  const spare = cells.some((cell, c) => quoted[c] && needsNoQuotes(cell));
  return cells.map((cell, c) =>
    cell === "" && (spare || !quoted[c]) ? null : escapeFormulas === false ? cell : unguard(cell),
  );
}

/** Some programs end the rows with a delimiter, but not the header. That makes one more column, without a name. */
function withTrailing(labels: Label[][], body: readonly HeadRow[]): Label[][] {
  const longer = body.filter(({ cells }) => cells.length > labels.length);
  const isHabit = longer.length > 1 && longer.length >= body.length / 2;
  const areEmpty = longer.every(({ cells }) => cells.length === labels.length + 1 && cells.at(-1) === "");
  return isHabit && areEmpty ? [...labels, []] : labels;
}

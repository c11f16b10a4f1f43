import { isUtf8 } from "node:buffer";
import { cleanHeader } from "../header.js";
import { MAX_RECORD_BYTES, requireColumnCount } from "../limits.js";
import { NOT_UTF8 } from "../scan/scanner.js";
import { faultError } from "../scan/text-errors.js";
import type { Source } from "../sources/source.js";
import { looksLikeNumber } from "../values/number-text.js";
import { type Dialect, OPEN_QUOTE, quoteFault } from "./cell-cutter.js";
import { findHeader, usualWidth } from "./find-header.js";
import { unguard } from "./formulas.js";
import { type HeadRow, headRows, needsNoQuotes } from "./head-rows.js";
import type { CsvReadOptions } from "./options.js";

/** Where the table is in a file, and how it is written. */
export interface Layout extends Dialect {
  readonly names: readonly string[];
  readonly unnamed: readonly boolean[];
  readonly start: number;
  readonly end: number;
  readonly titles: readonly string[];
  /** Quotes stand around every cell, around all text, or only where they are needed. */
  readonly quoting: "all" | "text" | "needed";
}

interface Candidate {
  readonly dialect: Dialect;
  readonly rows: readonly HeadRow[];
  readonly header: number;
}

export function findLayout(source: Source, from: number, options: CsvReadOptions): Layout {
  const end = textEnd(source, from);
  const sep = /^("?)sep=([^\r\n"])\1[,;\t]*(\r*\n|\r|$)/i.exec(
    source.bytes(from, from + 256).toString("latin1"),
  );
  const start = skipLines(source, from + (sep?.[0].length ?? 0), options.skip ?? 0, end);
  const { dialect, rows, header } = bestCandidate(source, start, end, options.delimiter ?? sep?.[2], options);
  const [first, ...body] = rows.slice(header);
  if (!first && !Array.isArray(options.header))
    throw source.error(`is empty: it has no header${options.skip ? " after the skipped lines" : ""}`);
  if (first?.fault !== undefined) throw faultError(source, start + first.start, quoteFault(first.fault, 0));
  const hasHeader = options.header === undefined || options.header === true;
  const bodyStart = start + (hasHeader ? first.end : (first?.start ?? 0));
  if (!isUtf8(source.bytes(start, bodyStart))) throw faultError(source, start, { problem: NOT_UTF8 });
  const spare = hasHeader && first.cells.some((cell, c) => first.quoted[c] && needsNoQuotes(cell));
  const allQuoted = rows.slice(header).every((row) => row.quoted.every(Boolean));
  let cells: (string | null)[] = Array.isArray(options.header)
    ? [...(options.header as string[])]
    : first.cells.map((cell, c) =>
        !hasHeader || (cell === "" && (spare || !first.quoted[c])) ? null : cell,
      );
  if (hasHeader && options.escapeFormulas !== false) cells = cells.map((cell) => cell && unguard(cell));
  // Some programs end every row with a delimiter, except the header.
  if (
    body.length > 1 &&
    body.every((row) => row.cells.length === cells.length + 1 && row.cells.at(-1) === "")
  )
    cells.push(null);
  requireColumnCount(
    source.verb,
    source.label,
    cells.length,
    "If the delimiter is wrong, set the option delimiter.",
  );
  return {
    ...dialect,
    names: cleanHeader(cells),
    unnamed: cells.map((cell) => cell === null && hasHeader),
    start: bodyStart,
    end: Math.max(end, bodyStart),
    titles: rows.slice(0, header).map((row) => row.cells.filter(Boolean).join(" ")),
    quoting: spare || (!hasHeader && allQuoted) ? (allQuoted ? "all" : "text") : "needed",
  };
}

function bestCandidate(
  source: Source,
  start: number,
  end: number,
  given: string | undefined,
  options: CsvReadOptions,
): Candidate {
  const quote = options.quote === false ? -1 : (options.quote ?? '"').charCodeAt(0);
  const guessesTitle = options.skip === undefined && (options.header ?? true) === true;
  for (let size = 2 ** 16; ; size *= 8) {
    const head = source.bytes(start, Math.min(end, start + size));
    const whole = start + size >= end;
    const candidateFor = (delimiter: string): Candidate => {
      const dialect = { delimiter: delimiter.charCodeAt(0), quote, trim: options.trim ?? true };
      const rows = headRows(head, whole, dialect, 200).filter((row) => row.filled > 0);
      return { dialect, rows, header: guessesTitle && rows.length > 0 ? findHeader(rows) : 0 };
    };
    const tabbed = source.extension === ".tsv" || source.extension === ".tab";
    const candidates = (given ? [given] : ["\t", ";", ",", "|"]).map(candidateFor);
    const ranked = candidates.map((candidate) => ({ candidate, merit: meritOf(candidate, tabbed) }));
    ranked.sort((a, b) => a.merit.map((value, i) => b.merit[i] - value).find(Boolean) ?? 0);
    let best = ranked[0].candidate;
    if (!given && ranked[0].merit[0] === 0) {
      // One column. A bare comma in it is a fault, unless it stands in numbers.
      const numbers = candidates[1].rows
        .slice(1)
        .every((row) => row.cells.length === 1 && looksLikeNumber(row.cells[0]));
      best =
        candidates[tabbed ? 0 : numbers && candidates[2].rows.some((row) => row.cells.length > 1) ? 1 : 2];
    }
    const settled = best.rows.length > 2 && best.rows[best.header].fault !== OPEN_QUOTE;
    if (whole || settled || size > (source.task.silent ? 2 ** 20 : MAX_RECORD_BYTES / 32)) return best;
  }
}

/** What speaks for a delimiter, the weightiest first. */
function meritOf({ dialect, rows, header }: Candidate, tabbed: boolean): number[] {
  const table = rows.slice(header);
  const width = table[0]?.cells.length ?? 0;
  const share = (test: (row: HeadRow) => boolean): number => table.filter(test).length / (table.length || 1);
  const hasStrayQuote = (row: HeadRow): boolean =>
    row.cells.some((cell, c) => !row.quoted[c] && cell.includes('"'));
  return [
    Number(width > 1),
    Number(width === usualWidth(table)),
    -Math.round(share(hasStrayQuote) * 2) - Number(width > 0 && hasStrayQuote(table[0])),
    -header,
    share((row) => row.cells.length === width),
    Number(tabbed && dialect.delimiter === 9),
    width,
  ];
}

/** Leaves out blank lines at the end, and the end-of-file mark of DOS. */
function textEnd(source: Source, from: number): number {
  const start = Math.max(from, source.size - 4096);
  const tail = source.bytes(start);
  let end = tail.length;
  while (end > 0 && [10, 13, 26].includes(tail[end - 1])) end--;
  return start + end;
}

function skipLines(source: Source, from: number, count: number, end: number): number {
  for (let size = 2 ** 16; count > 0; size *= 8) {
    const text = source.bytes(from, from + size).toString("latin1");
    const lineEnd = /\r{0,2}\n|\r(?=[^])/g;
    let found = 0;
    while (found < count && lineEnd.test(text)) found++;
    if (found === count) return Math.min(from + lineEnd.lastIndex, end);
    if (from + size >= end || size > MAX_RECORD_BYTES / 8) return end;
  }
  return from;
}

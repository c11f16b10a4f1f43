import { MAX_RECORD_BYTES } from "../../storage/limits.js";
import type { Source } from "../sources/source.js";
import { looksLikeNumber } from "../../engine/text/number-text.js";
import { type Dialect, OPEN_QUOTE } from "../../engine/csv/cell-cutter.js";
import { findHeader, usualWidth } from "./find-header.js";
import { type HeadRow, headRows } from "./head-rows.js";
import type { CsvReadOptions } from "./options.js";

/** The first rows as one delimiter cuts them, and which of them is then the header. */
interface Candidate {
  readonly dialect: Dialect;
  readonly rows: readonly HeadRow[];
  readonly header: number;
}

/** Tries each delimiter on the first rows, unless one is `given`. */
export function findDialect(
  source: Source,
  start: number,
  end: number,
  given: string | undefined,
  options: CsvReadOptions,
): Candidate {
  const quote = options.quote === false ? -1 : (options.quote ?? '"').charCodeAt(0);
  const { comment = "", trim = true } = options;
  const escape = options.escape && options.escape.charCodeAt(0) !== quote ? options.escape.charCodeAt(0) : -1;
  const guessesTitle = options.skip === undefined && (options.header ?? true) === true;
  for (let size = 2 ** 16; ; size *= 8) {
    const head = source.bytes(start, Math.min(end, start + size));
    const whole = start + size >= end;
    const candidateFor = (delimiter: string): Candidate => {
      const spaced = delimiter === "whitespace";
      const dialect = {
        delimiter: spaced ? 32 : delimiter.charCodeAt(0),
        quote,
        escape,
        spaced,
        comment,
        trim,
      };
      const rows = headRows(head, whole, dialect, head.includes(dialect.delimiter) ? 100 : 20);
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
        .every((row) => row.cells.length === 1 && (row.cells[0] === "" || looksLikeNumber(row.cells[0])));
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

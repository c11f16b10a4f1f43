import { isUtf8 } from "node:buffer";
import { cleanHeader } from "../header.js";
import { MAX_RECORD_BYTES, requireColumnCount } from "../limits.js";
import { NOT_UTF8 } from "../scan/scanner.js";
import { faultError } from "../scan/text-errors.js";
import type { Source } from "../sources/source.js";
import { type Dialect, quoteFault } from "./cell-cutter.js";
import { findDialect } from "./find-dialect.js";
import { unguard } from "./formulas.js";
import { needsNoQuotes } from "./head-rows.js";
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

export function findLayout(source: Source, from: number, options: CsvReadOptions): Layout {
  const end = textEnd(source, from, options.skipFooter ?? 0);
  const sep = /^("?)sep=([^\r\n"])\1[,;\t]*(\r*\n|\r|$)/i.exec(
    source.bytes(from, from + 256).toString("latin1"),
  );
  const start = skipLines(source, from + (sep?.[0].length ?? 0), options.skip ?? 0, end);
  const { dialect, rows, header } = findDialect(source, start, end, options.delimiter ?? sep?.[2], options);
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

/** Leaves out the footer's lines, blank lines at the end, and the end-of-file mark of DOS. */
function textEnd(source: Source, from: number, footer: number): number {
  for (let size = 2 ** 12; ; size *= 8) {
    const start = Math.max(from, source.size - size);
    const tail = source.bytes(start);
    let end = tail.length;
    const backOver = (test: (byte: number) => boolean): void => {
      while (end > 0 && test(tail[end - 1])) end--;
    };
    const isBlank = (byte: number): boolean => byte === 10 || byte === 13 || byte === 26;
    backOver(isBlank);
    for (let line = 0; line < footer && end > 0; line++) {
      backOver((byte) => !isBlank(byte));
      end -= tail[end - 1] === 10 && tail[end - 2] === 13 ? 2 : Math.min(end, 1);
    }
    backOver(isBlank);
    if (end > 0 || start === from || size > MAX_RECORD_BYTES / 8) return start + end;
  }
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

import { isUtf8 } from "node:buffer";
import { requireColumnCount } from "../../storage/limits.js";
import { NOT_UTF8 } from "../scan/range-reader.js";
import { faultError } from "../scan/text-errors.js";
import type { Source } from "../sources/source.js";
import { pathsOf } from "../table/labels.js";
import { type Dialect, quoteFault } from "../../engine/csv/cell-cutter.js";
import { findDialect } from "./find-dialect.js";
import { type HeadRow, needsNoQuotes } from "./head-rows.js";
import type { CsvReadOptions } from "./options.js";
import { type CsvHeader, readHeader } from "./read-header.js";
import { closingFence, openingFence, skipLines, textEnd } from "./text-bounds.js";

/** Where the table is in a file, and how it is written. */
export interface Layout extends Dialect, Omit<CsvHeader, "labels"> {
  /** Each column's name, after the names of its groups. */
  readonly paths: readonly (readonly string[])[];
  /** The paths, joined by dots. */
  readonly names: readonly string[];
  readonly unnamed: readonly boolean[];
  readonly start: number;
  readonly end: number;
  /** Whether the table stands in a Markdown code block. */
  readonly fenced: boolean;
  /** Quotes stand around every cell, around all text, or only where they are needed. */
  readonly quoting: "all" | "text" | "needed";
}

export function findLayout(
  source: Source,
  from: number,
  options: CsvReadOptions,
  fenced: boolean = false,
): Layout {
  const end = textEnd(source, from, options.skipFooter ?? 0);
  const sep = /^("?)sep=([^\r\n"])\1[,;\t]*(\r*\n|\r|$)/i.exec(
    source.bytes(from, from + 256).toString("latin1"),
  );
  const start = skipLines(source, from + (sep?.[0].length ?? 0), options.skip ?? 0, end);
  const {
    dialect,
    rows,
    header: found,
  } = findDialect(source, start, end, options.delimiter ?? sep?.[2], options);
  const fence = fenced || options.skip !== undefined ? undefined : openingFence(rows);
  const closing = fence && closingFence(source, start + fence.end);
  if (fence && (closing !== undefined || rows.some(({ cells }) => cells.length > 1)))
    return findLayout(source.upTo(closing ?? source.size), start + fence.end, options, true);
  const first = rows.at(found);
  if (!first && !Array.isArray(options.header))
    throw source.error(`is empty: it has no header${options.skip ? " after the skipped lines" : ""}`);
  // A title may have stray quotes. But a line with \" is more likely a row, and the reader then tries that escape.
  const isFaulty = (row: HeadRow): boolean =>
    row.fault !== undefined &&
    (row === first ||
      (options.escape === undefined && row.cells.length === 1 && row.cells[0].includes('\\"')));
  const faulty = rows.slice(0, found + 1).find(isFaulty);
  if (faulty) throw faultError(source, start + faulty.start, quoteFault(faulty.fault!, 0));
  const { labels, ...header } = readHeader(rows, found, options);
  const { headerRows, body } = header;
  const bodyStart = start + (headerRows.at(-1)?.end ?? first?.start ?? 0);
  if (!isUtf8(source.bytes(start, bodyStart))) throw faultError(source, start, { problem: NOT_UTF8 });
  requireColumnCount(
    source.verb,
    source.label,
    labels.length,
    "If the delimiter is wrong, set the option delimiter.",
  );
  const hasHeader = headerRows.length > 0;
  const spare = headerRows.some(({ cells, quoted }) =>
    cells.some((cell, c) => quoted[c] && needsNoQuotes(cell)),
  );
  const allQuoted = [...headerRows, ...body].every((row) => row.quoted.every(Boolean));
  const paths = pathsOf(labels, false);
  return {
    ...dialect,
    ...header,
    paths,
    names: paths.map((path) => path.join(".")),
    unnamed: labels.map((each) => each.length === 0 && hasHeader),
    start: bodyStart,
    end: Math.max(end, bodyStart),
    fenced,
    quoting: spare || (!hasHeader && allQuoted) ? (allQuoted ? "all" : "text") : "needed",
  };
}

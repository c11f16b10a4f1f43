import { TypeframeError } from "../../messages/error.js";
import type { GroupData } from "../../storage/data.js";
import type { ColumnSchema } from "../../types/schema.js";
import { withUtf8 } from "../scan/encoding.js";
import { NOT_UTF8 } from "../scan/range-reader.js";
import type { Source } from "../sources/source.js";
import { nestColumns } from "../table/labels.js";
import { findLayout } from "./layout.js";
import { notifyOfHeader, notifyOfRows, requireWhole } from "./notices.js";
import { type CsvReadOptions, requireReadOptions } from "./options.js";
import { scanColumns } from "./scan-columns.js";
import { typeColumns } from "./type-columns.js";
import { columnsNamed, wantedByName, wishesOf } from "./wishes.js";

const WINDOW = 2 ** 20;

export function readCsvData(
  source: Source,
  options: CsvReadOptions,
  wanted: readonly ColumnSchema[] = [],
): Promise<GroupData> {
  requireReadOptions(source.verb, options);
  return withUtf8(source, options.encoding, (text, start) =>
    withEscape(text, options, (settled) => readTable(text, start, settled, wanted)),
  );
}

async function readTable(
  source: Source,
  start: number,
  options: CsvReadOptions,
  wanted: readonly ColumnSchema[],
): Promise<GroupData> {
  const { verb } = source;
  const layout = findLayout(source, start, options);
  const { paths, unnamed } = layout;
  const schema = wantedByName(wanted, layout);
  const wishes = wishesOf(verb, layout, options, schema);
  const scanned = await scanColumns(source, layout, wishes, options);
  requireWhole(source, layout, scanned, options);
  notifyOfHeader(source, layout, options);
  const columns = await typeColumns(source, layout, scanned, wishes, options, schema);
  notifyOfRows(
    source,
    scanned,
    columns.filter((column) => column !== undefined),
    options,
  );
  // A delimiter at the end of each line makes a column with no name and no values.
  const isBlank = (c: number): boolean =>
    unnamed[c] && scanned.rows > 0 && columns[c]!.nullCount === scanned.rows;
  const kept = options.columns
    ? [...new Set(options.columns.flatMap((name) => columnsNamed(verb, layout, name)))]
    : paths.map((_, c) => c).filter((c) => !isBlank(c));
  // The columns of a group must be neighbours.
  if (layout.headerRows.length > 1) kept.sort((a, b) => a - b);
  return nestColumns(
    kept.map((c) => [paths[c], columns[c]!]),
    scanned.rows,
  );
}

/** Reads by the standard, in which a backslash is plain text. If a line then fails and the file has `\"`, tries that as an escape. */
async function withEscape(
  source: Source,
  options: CsvReadOptions,
  read: (options: CsvReadOptions) => Promise<GroupData>,
): Promise<GroupData> {
  try {
    return await read(options);
  } catch (first) {
    const { escape, quote = '"', delimiter } = options;
    const mayHelp = escape === undefined && quote !== false && delimiter !== "\\" && quote !== "\\";
    if (!mayHelp || !isLineFault(first) || !contains(source, `\\${quote}`)) throw first;
    const data = await read({ ...options, escape: "\\" }).catch((second: unknown) => {
      throw isLineFault(second) && second.line! <= first.line! ? first : second;
    });
    source.task.notify(
      `took a backslash in ${source.label} as an escape, so \\${quote} is a quote. Confirm that with { escape: "\\\\" }, or turn it off with false.`,
    );
    return data;
  }
}

function isLineFault(error: unknown): error is TypeframeError {
  return error instanceof TypeframeError && error.line !== undefined && !error.problem.endsWith(NOT_UTF8);
}

function contains(source: Source, text: string): boolean {
  for (let at = 0; at < source.size; at += WINDOW)
    if (source.bytes(at, at + WINDOW + text.length).includes(text)) return true;
  return false;
}

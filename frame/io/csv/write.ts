import type { Data, GroupData, StringData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import type { Target } from "../formats/format.js";
import { anyText, jsonWriter } from "../../engine/json/json-text.js";
import type { Pieces } from "../system/replace-file.js";
import { textPieces } from "../system/text-pieces.js";
import { inferColumn } from "../../engine/parsing/parse.js";
import type { CellWriter } from "../../engine/text/byte-buffer.js";
import { byEntry, valueWriter, withNulls } from "../../engine/text/to-text.js";
import { guardFormula } from "./formulas.js";
import { type CsvWriteOptions, requireWriteOptions } from "./options.js";
import { entryCells, quote, quotedCells, quoteIfNeeded, type Style, textCell } from "./quoting.js";

export function csvPieces(data: GroupData, options: CsvWriteOptions, { task, extension }: Target): Pieces {
  const { verb } = task;
  requireWriteOptions(verb, options);
  if (data.names.length === 0)
    throw new TypeframeError(verb, "a frame with no columns cannot be written as CSV", {
      hint: "Write it as JSON.",
    });
  const { decimal = ".", lineEnd = "\n" } = options;
  const { delimiter = extension === ".tsv" || extension === ".tab" ? "\t" : decimal === "," ? ";" : "," } =
    options;
  const style: Style = {
    verb,
    delimiter,
    decimal,
    guard: options.escapeFormulas === false ? (text) => text : guardFormula,
  };
  const cells = data.columns.map((column) => withNulls(column.validity, "", cellWriter(column, style)));
  // A row of nulls would look like an empty row, which readers skip.
  const marked = Math.max(
    0,
    data.columns.findIndex((column) => column.type !== "string" && column.type !== "object"),
  );
  const mark = /string|object/.test(data.columns[marked].type) ? "NULL" : '""';
  const nullRow = data.names.map((_, c) => (c === marked ? mark : "")).join(delimiter);
  const separator = delimiter.charCodeAt(0);
  const line: CellWriter = (out, row) => {
    const start = out.at;
    cells[0](out, row);
    for (let c = 1; c < cells.length; c++) {
      out.byte(separator);
      cells[c](out, row);
    }
    if (out.at - start < cells.length) {
      out.at = start;
      out.text(nullRow);
    }
    if (lineEnd !== "\n") out.byte(13);
    out.byte(10);
  };
  // The space keeps a name from being taken for Excel's line that names the delimiter.
  const names = data.names.map((name) =>
    /^sep=[^]$/i.test(name) ? ` ${quote(name)}` : quoteIfNeeded(style.guard(name), delimiter),
  );
  const header = options.header === false ? "" : names.join(delimiter) + lineEnd;
  return textPieces(task, (options.bom ? "\ufeff" : "") + header, data.length, line);
}

function cellWriter(data: Data, style: Style): CellWriter {
  const { verb, delimiter, decimal } = style;
  switch (data.type) {
    case "string":
      return byEntry(data, entryCells(data.dictionary, style, wouldBeParsed(data)));
    case "object":
      return (out, row) => {
        const value = data.values[row];
        if (typeof value === "string") out.text(textCell(value, style));
        else out.text(quoteIfNeeded(anyText(verb, value, 0).replace(/^"(.*)"$/, "$1"), delimiter));
      };
    case "group":
    case "frame":
    case "list":
      return quotedCells(jsonWriter(verb, data), delimiter);
    case "int":
    case "float":
    case "bigint":
    case "boolean":
    case "date":
    case "timestamp": {
      const write = valueWriter(data, decimal);
      return ".:+".includes(delimiter) || delimiter === decimal ? quotedCells(write, delimiter) : write;
    }
  }
}

/** Text that would read back as numbers or dates gets quotes in every row, which the reader takes to mean text. */
function wouldBeParsed(data: StringData): boolean {
  return ([".", ","] as const).some((decimal) => inferColumn("write", data, { decimal }) !== data);
}

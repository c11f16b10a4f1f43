import type { Data, GroupData, StringData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { isValid } from "../../storage/validity.js";
import type { Target } from "../formats/format.js";
import { anyText, jsonText } from "../../engine/json/json-text.js";
import type { Pieces } from "../system/replace-file.js";
import { textPieces } from "../system/text-pieces.js";
import { isNullWord } from "../../engine/text/nulls.js";
import { inferColumn } from "../../engine/parsing/parse.js";
import { byEntry, type RowText, valueText } from "../../engine/text/to-text.js";
import { guard } from "./formulas.js";
import { needsNoQuotes } from "./head-rows.js";
import { type CsvWriteOptions, requireWriteOptions } from "./options.js";

interface Style {
  readonly verb: string;
  readonly delimiter: string;
  readonly decimal: string;
  /** Makes text safe for a spreadsheet, if that is wanted. */
  readonly guard: (text: string) => string;
}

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
    guard: options.escapeFormulas === false ? (text) => text : guard,
  };
  const cells = data.columns.map((column) => cellText(column, style));
  // A row of nulls would look like an empty row, which readers skip.
  const marked = Math.max(
    0,
    data.columns.findIndex((column) => column.type !== "string" && column.type !== "object"),
  );
  const mark = /string|object/.test(data.columns[marked].type) ? "NULL" : '""';
  const nullRow = data.names.map((_, c) => (c === marked ? mark : "")).join(delimiter);
  const line = (row: number): string => {
    let text = cells[0](row);
    for (let c = 1; c < cells.length; c++) text += delimiter + cells[c](row);
    return (text.length < cells.length ? nullRow : text) + lineEnd;
  };
  // The space keeps a name from being taken for Excel's line that names the delimiter.
  const names = data.names.map((name) =>
    /^sep=[^]$/i.test(name) ? ` ${quote(name)}` : quoteIfNeeded(style.guard(name), delimiter),
  );
  const header = options.header === false ? "" : names.join(delimiter) + lineEnd;
  return textPieces(task, (options.bom ? "\ufeff" : "") + header, data.length, line);
}

function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function quoteIfNeeded(text: string, delimiter: string): string {
  return needsNoQuotes(text) && !text.includes(delimiter) ? text : quote(text);
}

function cellText(data: Data, style: Style): RowText {
  const text = presentText(data, style);
  const { validity } = data;
  return validity === null ? text : (row) => (isValid(validity, row) ? text(row) : "");
}

function presentText(data: Data, style: Style): RowText {
  const { verb, delimiter, decimal } = style;
  const textCell = (text: string): string =>
    isNullWord(text) ? quote(text) : quoteIfNeeded(style.guard(text), delimiter);
  switch (data.type) {
    case "string":
      return byEntry(data, wouldBeParsed(data) ? (text) => quote(style.guard(text)) : textCell);
    case "object":
      return (row) => {
        const value = data.values[row];
        return typeof value === "string"
          ? textCell(value)
          : quoteIfNeeded(anyText(verb, value, 0).replace(/^"(.*)"$/, "$1"), delimiter);
      };
    case "group":
    case "frame":
    case "list": {
      const json = jsonText(verb, data);
      return (row) => quoteIfNeeded(json(row), delimiter);
    }
    default: {
      const plain = valueText(data);
      const text: RowText =
        data.type === "float" && decimal === "," ? (row) => plain(row).replace(".", ",") : plain;
      return ".:+".includes(delimiter) || delimiter === decimal
        ? (row) => quoteIfNeeded(text(row), delimiter)
        : text;
    }
  }
}

/** Text that would read back as numbers or dates gets quotes in every row, which the reader takes to mean text. */
function wouldBeParsed(data: StringData): boolean {
  return ([".", ","] as const).some((decimal) => inferColumn("write", data, { decimal }) !== data);
}

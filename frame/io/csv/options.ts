import { requireCount, requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import {
  requireValueOptions,
  TEXT_TYPES,
  type TextType,
  VALUE_OPTIONS,
  type ValueOptions,
} from "../../engine/text/options.js";

/** How to read CSV. Each option replaces a guess. */
export interface CsvReadOptions extends ValueOptions {
  /** One character, or `"whitespace"` for any run of spaces and tabs. The guess is among comma, semicolon, tab and bar. */
  readonly delimiter?: string;
  /** The quote character, or `false` if quotes are plain text. */
  readonly quote?: string | false;
  /** The character, mostly `"\\"`, that makes a quote, a delimiter or a line end after it plain text. `false` for none. */
  readonly escape?: string | false;
  /** Lines that start with this, such as `"#"`, are left out. */
  readonly comment?: string;
  /** For a file without a header: the names of its columns, or `false` for `column1`, `column2` and so on. */
  readonly header?: boolean | readonly string[];
  /** The number of rows in the header. All but the last name column groups. */
  readonly headerRows?: number;
  /** The number of lines above the header. */
  readonly skip?: number;
  /** The number of lines below the table, such as totals or notes. */
  readonly skipFooter?: number;
  /** Such as `"windows-1250"`. The guess is among UTF-8, UTF-16 and Windows-1252. */
  readonly encoding?: string;
  /** The types of some columns by name, or one type for all. */
  readonly types?: TextType | Readonly<Record<string, TextType>>;
  /** The columns to read. The others cost no memory. */
  readonly columns?: readonly string[];
  /** `false` keeps the spaces around a cell that has no quotes. */
  readonly trim?: boolean;
  /** A row with too few cells is filled with nulls, unless the file seems cut off. `true` always fills it, `false` never. */
  readonly padRows?: boolean;
  /** `true` keeps a row such as `,,,` as a row of nulls. */
  readonly keepEmptyRows?: boolean;
  /** `false` keeps the apostrophe of `'=1+1`, which guards text from being run as a formula. */
  readonly escapeFormulas?: boolean;
}

export interface CsvWriteOptions {
  /** One character. The default is a tab for `.tsv`, a semicolon with `decimal: ","`, and else a comma. */
  readonly delimiter?: string;
  readonly decimal?: "." | ",";
  /** `false` leaves out the names of the columns. */
  readonly header?: boolean;
  /** `true` starts the file with a byte-order mark, by which Excel knows UTF-8. */
  readonly bom?: boolean;
  readonly lineEnd?: "\n" | "\r\n";
  /** `false` writes text such as `=1+1` as it is. By default it gets an apostrophe, so that no spreadsheet runs it. */
  readonly escapeFormulas?: boolean;
}

const READ_FLAGS = ["trim", "padRows", "keepEmptyRows", "escapeFormulas"] as const;
export const CSV_READ_OPTIONS: readonly string[] = [
  ...[
    "delimiter",
    "quote",
    "escape",
    "comment",
    "header",
    "headerRows",
    "skip",
    "skipFooter",
    "encoding",
    "types",
    "columns",
  ],
  ...READ_FLAGS,
  ...VALUE_OPTIONS,
];
export const CSV_WRITE_OPTIONS: readonly string[] = [
  "delimiter",
  "decimal",
  "header",
  "bom",
  "lineEnd",
  "escapeFormulas",
];

export function requireReadOptions(verb: string, options: CsvReadOptions): void {
  const { delimiter, quote, escape, comment, header, headerRows, skip, skipFooter, types, columns } = options;
  requireValueOptions(verb, options);
  requireFlags(verb, options, READ_FLAGS);
  if (quote !== undefined && quote !== false) requireCharacter(verb, "quote", quote, delimiter);
  if (delimiter !== undefined && delimiter !== "whitespace")
    requireCharacter(verb, "delimiter", delimiter, quote ?? '"');
  if (escape !== undefined && escape !== false) requireCharacter(verb, "escape", escape, delimiter);
  if (
    comment !== undefined &&
    (typeof comment !== "string" ||
      !/^\S[^\r\n]*$/.test(comment) ||
      comment[0] === delimiter ||
      comment[0] === (quote ?? '"'))
  ) {
    throw new TypeframeError(verb, `comment cannot be ${showValue(comment)}`, {
      hint: 'Use what starts a comment line, such as "#" or "//". It cannot start with a space, the delimiter or the quote.',
    });
  }
  if (headerRows !== undefined) requireCount(verb, "headerRows", headerRows, 1);
  if (skip !== undefined) requireCount(verb, "skip", skip);
  if (skipFooter !== undefined) requireCount(verb, "skipFooter", skipFooter);
  if (typeof header !== "boolean") requireNames(verb, "header", header);
  requireNames(verb, "columns", columns);
  for (const type of typeof types === "object" ? Object.values(types ?? [null]) : [types ?? "string"]) {
    requireOneOf(verb, "a type", type, TEXT_TYPES);
  }
}

export function requireWriteOptions(verb: string, options: CsvWriteOptions): void {
  requireValueOptions(verb, options);
  requireFlags(verb, options, ["header", "bom", "escapeFormulas"]);
  if (options.delimiter !== undefined) requireCharacter(verb, "delimiter", options.delimiter, '"');
  requireOneOf(verb, "lineEnd", options.lineEnd ?? "\n", ["\n", "\r\n"]);
}

export function requireFlags<O>(verb: string, options: O, names: readonly (keyof O & string)[]): void {
  for (const name of names) requireOneOf(verb, name, options[name] ?? true, [true, false]);
}

export function requireNames(verb: string, option: string, names: unknown): void {
  if (
    names === undefined ||
    (Array.isArray(names) && names.length > 0 && names.every((name) => typeof name === "string"))
  )
    return;
  throw new TypeframeError(verb, `${option} must be an array of names, but is ${showValue(names)}`);
}

function requireCharacter(verb: string, option: string, value: unknown, taken: unknown): void {
  if (typeof value === "string" && /^[^\r\n\d\-a-z\x80-\uffff]$/i.test(value) && value !== taken) return;
  throw new TypeframeError(verb, `${option} cannot be ${showValue(value)}`, {
    hint: `Use one ASCII character that is not a letter, a digit, a minus or a line end, and has no other role.${option === "delimiter" ? ' To read columns parted by spaces, use "whitespace".' : ""}`,
  });
}

import type { BinaryReadOptions } from "./binary-methods.js";
import type { CsvReadOptions } from "./csv/options.js";
import type { FormatName } from "./formats/format.js";
import type { JsonReadOptions } from "./json/options.js";
import {
  type CommonReadOptions,
  readAs,
  type ReadResult,
  requireOptionsObject,
  type RowSchema,
} from "./formats/read-as.js";
import type { OneOrMoreInputs } from "./sources/source.js";

/** The options of every format. Those of another format than the file's are refused. */
export interface ReadOptions
  extends CsvReadOptions, JsonReadOptions, Omit<BinaryReadOptions, keyof CsvReadOptions> {
  /** Replaces the guess by extension and content. */
  readonly format?: FormatName;
}

/**
 * Reads CSV, TSV, JSON, JSON Lines, Arrow, Parquet or Excel from a path, a URL or bytes, gzipped or not. The format
 * is told by the extension, or else by the content. A pattern or a list gives one frame of many files.
 * @example
 * const people = await read("people.csv");
 */
export async function read<S extends RowSchema | undefined = undefined>(
  input: OneOrMoreInputs,
  options: ReadOptions & CommonReadOptions<S> = {},
): ReadResult<S> {
  requireOptionsObject("read", options);
  const { format, ...rest } = options;
  return readAs<S>("read", format, input, rest);
}

/**
 * Reads CSV or TSV. The encoding, delimiter, header and types are found from the file, and options replace each guess.
 * @example
 * const orders = await readCsv("orders.txt", { delimiter: ";", dateOrder: "dmy", types: { id: "string" } });
 */
export function readCsv<S extends RowSchema | undefined = undefined>(
  input: OneOrMoreInputs,
  options: CsvReadOptions & CommonReadOptions<S> = {},
): ReadResult<S> {
  return readAs("readCsv", "csv", input, options);
}

/**
 * Reads JSON or JSON Lines. Objects become groups, arrays of objects frame columns, and other arrays lists.
 * @example
 * const users = await readJson("response.json", { records: "data" });
 */
export function readJson<S extends RowSchema | undefined = undefined>(
  input: OneOrMoreInputs,
  options: JsonReadOptions & CommonReadOptions<S> = {},
): ReadResult<S> {
  return readAs("readJson", "json", input, options);
}

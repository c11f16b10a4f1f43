import { schemaOf } from "../../storage/schema-of.js";
import type { HasRows } from "../../handles/types.js";
import type { Format } from "../formats/format.js";
import { type CommonReadOptions, readAs, type ReadResult, type RowSchema } from "../formats/read-as.js";
import type { OneOrMoreInputs } from "../sources/source.js";
import { VALUE_OPTIONS, type ValueOptions } from "../../engine/text/options.js";

export interface ReadExcelOptions extends ValueOptions {
  /** A sheet's name, or its position from 0. The default is the first that is not hidden and holds a table. */
  readonly sheet?: string | number;
  /** The cells to read, header included, such as `"B3:F20"`. */
  readonly range?: string;
  /** The number of rows above the header. By default, a title is found and skipped. */
  readonly skip?: number;
  /** `false` if there is no header, or the names for a table that has none. */
  readonly header?: boolean | readonly string[];
  /** The number of rows in the header. All but the last name column groups. By default, the cells tell. */
  readonly headerRows?: number;
  /** `false` keeps text cells as text, even if they all spell numbers or dates. */
  readonly parseText?: boolean;
}

export interface WriteExcelOptions {
  /** The sheet's name. The default is `Sheet1`. */
  readonly sheet?: string;
  /** Frames for further sheets, by name. */
  readonly moreSheets?: Readonly<Record<string, HasRows<unknown>>>;
}

/** Merged cells are listed after all the others, so a sheet's columns are known only once all of it is read. */
const PEEK_BYTES = 2 ** 18;

export const excel: Format<ReadExcelOptions, WriteExcelOptions> = {
  name: "excel",
  title: "Excel",
  extensions: [".xlsx"],
  readOptions: ["sheet", "range", "skip", "header", "headerRows", "parseText", ...VALUE_OPTIONS],
  writeOptions: ["sheet", "moreSheets"],
  recognizes: (head) => head.indexOf("PK\x03\x04") === 0,
  read: async (source, options, wanted) => (await import("./read.js")).readExcelData(source, options, wanted),
  peek: async (source, options) =>
    source.size <= PEEK_BYTES ? schemaOf(await excel.read(source, options)) : undefined,
  async *write(data, options, { task }) {
    yield* (await import("./write.js")).writeExcelData(data, options, task);
  },
};

/**
 * Reads a sheet of an Excel workbook (`.xlsx`). Formulas give their values, a title above the header is skipped, and
 * merged headers become column groups.
 * @example
 * const sales = await readExcel("report.xlsx", { sheet: "Sales" });
 */
export function readExcel<S extends RowSchema | undefined = undefined>(
  input: OneOrMoreInputs,
  options: ReadExcelOptions & CommonReadOptions<S> = {},
): ReadResult<S> {
  return readAs("readExcel", "excel", input, options);
}

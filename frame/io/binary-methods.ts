import type { ArrowTable, ColumnarOptions, WriteArrowOptions } from "./arrow/types.js";
import type { ReadExcelOptions, WriteExcelOptions } from "./excel/index.js";
import type { WriteParquetOptions } from "./parquet/index.js";

export interface BinaryWriters {
  /**
   * The frame as a table of apache-arrow. It shares the frame's memory where the layouts agree, so do not change it.
   * Write `toArrow<Table>()` for that library's full type.
   * @example
   * df.toArrow().getChild("age")?.get(0);
   */
  toArrow<Table extends ArrowTable = ArrowTable>(): Table;
  /**
   * Writes an Arrow file, also known as Feather, or an Arrow stream.
   * @example
   * await df.writeArrow("people.arrow");
   */
  writeArrow(path: string | URL, options?: WriteArrowOptions): Promise<void>;
  /**
   * Writes a Parquet file, with groups as structs and frame columns as lists of structs.
   * @example
   * await df.writeParquet("people.parquet", { compression: "gzip" });
   */
  writeParquet(path: string | URL, options?: WriteParquetOptions): Promise<void>;
  /**
   * Writes an Excel workbook, with groups as merged headers. Text is always text, never a formula.
   * @example
   * await df.writeExcel("report.xlsx", { sheet: "People", moreSheets: { Cities: cities } });
   */
  writeExcel(path: string | URL, options?: WriteExcelOptions): Promise<void>;
}

export interface BinaryReadOptions extends ColumnarOptions, ReadExcelOptions {}

export interface BinaryWriteOptions extends WriteArrowOptions, WriteParquetOptions, WriteExcelOptions {}

import type { Implementation } from "../handles/methods.js";
import type { AnyFrame } from "../handles/types.js";
import type { BinaryWriteOptions, BinaryWriters } from "./binary-methods.js";
import type { CsvWriteOptions } from "./csv/options.js";
import type { FormatName } from "./formats/format.js";
import type { JsonWriteOptions } from "./json/options.js";
import { requireOptionsObject } from "./formats/read-as.js";
import { writeAs } from "./formats/write-as.js";

/** The options of every format. Those of another format than the file's are refused. */
export interface WriteOptions extends CsvWriteOptions, JsonWriteOptions, BinaryWriteOptions {
  /** Replaces the choice by extension. */
  readonly format?: FormatName;
}

export interface Writers extends BinaryWriters {
  /**
   * Writes a file in the format that its extension names, and gzips it if the name ends in `.gz`. An old file stays
   * whole until the new one is complete.
   * @example
   * await df.write("people.parquet");
   */
  write(path: string | URL, options?: WriteOptions): Promise<void>;
  /**
   * Writes CSV, or TSV for a name that ends in `.tsv`. Groups, frame columns and lists are JSON in their cells.
   * @example
   * await df.writeCsv("people.csv", { decimal: ",", bom: true });
   */
  writeCsv(path: string | URL, options?: CsvWriteOptions): Promise<void>;
  /**
   * Writes an array of objects, or JSON Lines for a name that ends in `.jsonl` or `.ndjson`.
   * @example
   * await df.writeJson("people.json");
   */
  writeJson(path: string | URL, options?: JsonWriteOptions): Promise<void>;
}

export const writers: Implementation<Omit<Writers, keyof BinaryWriters>> = {
  async write(this: AnyFrame, path: string | URL, options: WriteOptions = {}): Promise<void> {
    requireOptionsObject("write", options);
    const { format, ...rest } = options;
    return writeAs("write", format, this, path, rest);
  },
  writeCsv(this: AnyFrame, path: string | URL, options: CsvWriteOptions = {}): Promise<void> {
    return writeAs("writeCsv", "csv", this, path, options);
  },
  writeJson(this: AnyFrame, path: string | URL, options: JsonWriteOptions = {}): Promise<void> {
    return writeAs("writeJson", "json", this, path, options);
  },
};

import type { TextType, ValueOptions } from "../../engine/text/options.js";
import type { CsvReadOptions } from "../../io/csv/options.js";
import { requireOptionsObject } from "../../io/formats/read-as.js";
import type { Untyped } from "../../verbs/typing/shape.js";
import type { NumberOptions } from "../engines/engine.js";
import { openRelation } from "../open.js";
import type { LazyFrame } from "../types.js";

export interface MemoryLimitOption {
  /** How much memory the embedded DuckDB may use from here on, such as `"2GB"`. Beyond it, work spills to disk. */
  readonly memoryLimit?: string;
}

/** `integers` and `decimals` are for Parquet, and the options that `read` has too are for CSV. */
export interface ScanOptions
  extends
    MemoryLimitOption,
    NumberOptions,
    Pick<CsvReadOptions, "delimiter" | "quote" | "header" | "skip">,
    Pick<ValueOptions, "decimal" | "dateOrder" | "nulls"> {
  /** Replaces the choice by extension and content. */
  readonly format?: "parquet" | "csv" | "json";
  /** The types of some columns by name, or one type for all. */
  readonly types?: TextType | Readonly<Record<string, TextType>>;
}

/**
 * Opens Parquet, CSV or JSON Lines files as a lazy frame on the embedded DuckDB. It takes a file, a folder, a pattern,
 * or a list of those. A folder such as `year=2024` adds the column `year`.
 * @example
 * const trips = await scan("trips/*.parquet");
 */
export async function scan(
  files: string | URL | readonly (string | URL)[],
  options: ScanOptions = {},
): Promise<LazyFrame<Untyped>> {
  requireOptionsObject("scan", options);
  const [{ embedded }, { scanFiles }] = [
    await import("../engines/duckdb/engine.js"),
    await import("./scan-files.js"),
  ];
  return openRelation(embedded, await scanFiles(files, options));
}

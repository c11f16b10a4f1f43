import { schemaOf } from "../../storage/schema-of.js";
import type { ColumnarOptions } from "../arrow/types.js";
import type { Format } from "../formats/format.js";
import { type CommonReadOptions, readAs, type ReadResult, type RowSchema } from "../formats/read-as.js";
import type { OneOrMoreInputs } from "../sources/source.js";
import { STORED_OPTIONS } from "../stored/place.js";

export interface WriteParquetOptions {
  /** The default is `"snappy"`. */
  readonly compression?: "snappy" | "gzip" | "brotli" | "none";
  /** The number of rows in each row group. The default is 131,072. */
  readonly rowGroupSize?: number;
}

export const parquet: Format<ColumnarOptions, WriteParquetOptions> = {
  name: "parquet",
  title: "Parquet",
  extensions: [".parquet", ".pq"],
  readOptions: ["columns", "zone", ...STORED_OPTIONS],
  writeOptions: ["compression", "rowGroupSize"],
  // A CSV header may start with the same four letters, but goes on with text.
  recognizes: (head) =>
    /^PAR[1E]/.test(head.toString("latin1")) && head.subarray(4).some((byte) => byte < 9 || byte === 0x15),
  read: async (source, options) => (await import("./read.js")).readParquetData(source, options, false),
  peek: async (source, options) =>
    schemaOf(await (await import("./read.js")).readParquetData(source, options, true)),
  async *write(data, options, { task }) {
    yield* (await import("./write.js")).writeParquetData(data, options, task);
  },
};

/**
 * Reads a Parquet file. Structs become column groups, and lists of structs and maps become frame columns.
 * @example
 * const trips = await readParquet("trips.parquet", { columns: ["pickup", "fare"] });
 */
export function readParquet<S extends RowSchema | undefined = undefined>(
  input: OneOrMoreInputs,
  options: ColumnarOptions & CommonReadOptions<S> = {},
): ReadResult<S> {
  return readAs("readParquet", "parquet", input, options);
}

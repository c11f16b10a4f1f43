import { requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import { schemaOf } from "../../storage/schema-of.js";
import type { DataFrame } from "../../handles/types.js";
import type { Format } from "../formats/format.js";
import { type CommonReadOptions, readAs, type ReadResult, type RowSchema } from "../formats/read-as.js";
import type { OneOrMoreInputs } from "../sources/source.js";
import { STORED_OPTIONS } from "../stored/place.js";
import { fromForeign } from "./foreign.js";
import { startsStream } from "./messages.js";
import type { ColumnarOptions, WriteArrowOptions } from "./types.js";

export const arrow: Format<ColumnarOptions, WriteArrowOptions> = {
  name: "arrow",
  title: "Arrow",
  extensions: [".arrow", ".arrows", ".feather", ".ipc"],
  readOptions: ["columns", "zone", ...STORED_OPTIONS],
  writeOptions: ["stream"],
  recognizes: (head) => head.indexOf("ARROW1\0\0") === 0 || startsStream(head),
  read: async (source, options) => (await import("./ipc.js")).readIpc(source, options),
  peek: async (source, options) => schemaOf((await import("./ipc.js")).peekIpc(source, options)),
  async *write(data, options, target) {
    yield* (await import("./ipc.js")).writeIpc(data, options, target);
  },
};

/**
 * Reads an Arrow file or stream, which includes Feather. Structs become column groups, and lists of structs and maps
 * become frame columns.
 * @example
 * const flights = await readArrow("flights.arrow", { columns: ["delay", "distance"] });
 */
export function readArrow<S extends RowSchema | undefined = undefined>(
  input: OneOrMoreInputs,
  options: ColumnarOptions & CommonReadOptions<S> = {},
): ReadResult<S> {
  return readAs("readArrow", "arrow", input, options);
}

/**
 * Makes a frame from a table of apache-arrow or Arquero, or from a Polars frame. Where the layouts agree, it shares
 * an Arrow table's memory, so do not change the table afterwards.
 * @example
 * const df = fromArrow(tableFromArrays({ x: Float64Array.of(1.5, 2.5) }));
 */
export function fromArrow(
  table: { readonly numRows: unknown } | { readonly height: number },
  options: ColumnarOptions = {},
): DataFrame {
  requireOptions("fromArrow", options, arrow.readOptions);
  const data = typeof table === "object" && table !== null && fromForeign("fromArrow", table, options);
  if (data) return wrapFrame(data) as DataFrame;
  throw new TypeframeError(
    "fromArrow",
    `expected a table of Arrow, Arquero or Polars, but got ${showValue(table)}`,
    {
      hint: "For a file or its bytes use await readArrow(...), and for a list of rows toDataFrame(...).",
    },
  );
}

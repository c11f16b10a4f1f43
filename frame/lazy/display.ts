// What a lazy frame shows of itself.
import { counted } from "../presentation/table/cell-text.js";
import type { View } from "../presentation/table/view.js";
import { schemaOf } from "../storage/schema-of.js";
import { schemaOnly } from "../storage/schema-only.js";
import { rowRange, take } from "../storage/take.js";
import type { DialectName } from "./engines/engine.js";
import { engineOf, lazyColumnsOf, queryOf } from "./handle.js";
import { collectData } from "./output/collect.js";
import type { AnyLazyFrame } from "./types.js";

const ENGINES: Readonly<Record<DialectName, string>> = {
  duckdb: "DuckDB",
  postgres: "PostgreSQL",
  trino: "Trino",
};

const titleOf = (frame: AnyLazyFrame): string => `Lazy frame on ${ENGINES[engineOf(frame).dialect]}`;

/** The first rows under the frame's own types. One row more is asked for, to tell whether these are all. */
export async function lazyView(frame: AnyLazyFrame, rows: number): Promise<View> {
  const found = await collectData(engineOf(frame), await queryOf(frame, rows + 1), { verb: "display" });
  const partial = found.length > rows;
  const data = partial ? take(found, rowRange(0, rows)) : found;
  const declared = lazyColumnsOf(frame);
  // A column with more digits than a number holds arrives as bigints or text.
  const columns = schemaOf(data).map((column, i) =>
    column.type === declared[i].type ? declared[i] : column,
  );
  const size = `${partial ? "the first " : ""}${counted(data.length, "row")} × ${counted(columns.length, "column")}`;
  return { data, unit: "row", size: `${titleOf(frame)}: ${size}`, types: schemaOnly(columns), partial };
}

/** `toString` and Node's inspect hook cannot wait for a query, so they give the schema alone. */
export const lazyText: object = {
  toString(this: AnyLazyFrame): string {
    return `${titleOf(this)}. To see its rows, display(…) or collect() it.\n${this.schema().toString()}`;
  },
  [Symbol.for("nodejs.util.inspect.custom")](
    this: AnyLazyFrame,
    depth: number | null,
    options: { depth?: number | null },
  ): string {
    return depth === options.depth
      ? String(this)
      : `[${titleOf(this)}: ${counted(lazyColumnsOf(this).length, "column")}]`;
  },
};

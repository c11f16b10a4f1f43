import type * as arrow from "apache-arrow";
import { groupData, type GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { chosenColumns } from "../stored/nesting.js";
import { Task } from "../system/task.js";
import { fromBatches } from "./from-table.js";
import type { ColumnarOptions } from "./types.js";
import { openReader } from "./wide-integers.js";

interface ArqueroTable {
  numRows(): number;
  columnNames(): string[];
  array(name: string): unknown[];
}

interface PolarsFrame {
  writeIPC(): Uint8Array;
}

/** Another library's table, known by its shape, since the user's copy of that library need not be ours. */
export function fromForeign(
  verb: string,
  table: object,
  options: ColumnarOptions = {},
): GroupData | undefined {
  const has = (name: string): boolean => typeof (table as Record<string, unknown>)[name] === "function";
  if (has("getChildAt") && ("batches" in table || "data" in table) && "schema" in table) {
    const source = table as arrow.Table | arrow.RecordBatch;
    const batches = "batches" in source ? source.batches : [source];
    return fromBatches(new Task(verb, "the table"), source.schema, batches, options);
  }
  if (has("writeIPC")) {
    const reader = openReader((table as PolarsFrame).writeIPC());
    const { schema } = reader;
    return fromBatches(new Task(verb, "the table"), schema, reader.readAll(), options);
  }
  if (has("numRows") && has("columnNames") && has("array"))
    return fromArquero(verb, table as ArqueroTable, options);
  if (has("collectSync") || has("toColumns")) {
    const lazy = has("collectSync");
    throw new TypeframeError(verb, `cannot take a ${lazy ? "lazy frame of Polars" : "table of Flechette"}`, {
      hint: lazy
        ? "Call collect() on it first."
        : "Pass the Arquero table itself, or readArrow(table.toArrowIPC()).",
    });
  }
  return undefined;
}

/** `array` follows the table's filter and order. */
function fromArquero(verb: string, table: ArqueroTable, options: ColumnarOptions): GroupData {
  const all = table.columnNames();
  const names = chosenColumns(verb, all, options.columns).map((k) => all[k]);
  return groupData(
    names,
    names.map((name) => dataFromValues(verb, table.array(name))),
    table.numRows(),
  );
}

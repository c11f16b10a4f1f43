import { DuckDBTableFunction, INTEGER } from "@duckdb/node-api";
import { vector_size, data_chunk_get_vector } from "@duckdb/node-bindings";
import type { LentFrame } from "./lend.js";
import { type Filler, fillerOf } from "./vector-in.js";

export const SCAN: string = "typeframe_frame";

/** The frames of the queries now running, by the number that stands for each in its query. */
export const lentFrames: Map<number, LentFrame> = new Map();

let lastFrameId = 0;

export function nextFrameId(): number {
  return ++lastFrameId;
}

interface Scan {
  readonly fillers: readonly Filler[];
  readonly length: number;
  row: number;
}

/** DuckDB pulls a frame through this function a vector at a time, and only the columns that the query uses. */
export function frameScan(): DuckDBTableFunction {
  const step = vector_size();
  return DuckDBTableFunction.create({
    name: SCAN,
    parameterTypes: [INTEGER],
    supportsProjectionPushdown: true,
    bindFunction(info) {
      const frame = lentFrames.get(info.getParameter(0) as number);
      if (!frame) {
        return info.setError(
          "a frame is there only for the query that names it. Keep it with create table, not in a view.",
        );
      }
      frame.type.entryNames.forEach((name, k) => info.addResultColumn(name, frame.type.entryTypes[k]));
      info.setCardinality(frame.data.length, true);
      info.setBindData(frame);
    },
    initFunction(info) {
      const { data, place } = info.bindData as LentFrame;
      // A query that only counts rows may ask for a column that stands for the row number.
      const fillers = info
        .getColumnIndexes()
        .map((k) => (data.columns[k] ? fillerOf(place.child(data.names[k]), data.columns[k]) : () => {}));
      info.setInitData({ fillers, length: data.length, row: 0 } satisfies Scan);
    },
    mainFunction(info, output) {
      const scan = info.initData as Scan;
      const start = scan.row;
      scan.row = Math.min(scan.length, start + step);
      if (scan.row > start)
        scan.fillers.forEach((fill, k) => fill(data_chunk_get_vector(output.chunk, k), start, scan.row));
      output.rowCount = scan.row - start;
    },
  });
}

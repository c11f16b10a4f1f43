import { concatData } from "../values/concat.js";
import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { take, takeOrNull } from "../../storage/take.js";

/**
 * Each row gets the cell from `by` rows earlier in its group. If there is no such row, it gets null, or the single
 * cell of `fill`.
 */
export function shift(data: Data, offsets: Int32Array, by: number, fill?: Data): Data {
  const missing = fill === undefined ? -1 : data.length;
  const sources = allocate(Int32Array, data.length);
  for (let run = 0; run < offsets.length - 1; run++) {
    const start = offsets[run];
    const end = offsets[run + 1];
    for (let i = start; i < end; i++) sources[i] = i - by >= start && i - by < end ? i - by : missing;
  }
  return fill === undefined ? takeOrNull(data, sources) : take(concatData([data, fill]), sources);
}

import type { Data } from "./data.js";
import { gather, gatherFloat64, gatherInt32 } from "./gather.js";
import { allocate, type Values } from "./memory.js";

/** Takes the same rows from one column's values after another's. */
export type Gatherer = (values: Values) => Values;

/** A stretch of 2^19 rows of one column stays in the cache. */
const STRETCH_BITS = 19;
/** A shorter column is near enough to the cache as a whole. */
const FAR = 3_000_000;
const PROBES = 101;

/**
 * Reading a long column in no order misses the cache at every row. So such rows are first read stretch by stretch,
 * and then put in their order from those few runs. That takes a third of the time, and one plan serves all columns.
 */
export function gathererFor(data: Data, rows: Int32Array): Gatherer {
  const pays = data.length >= FAR && 4 * rows.length >= data.length && wideColumns(data) >= 3;
  if (!pays || !isScattered(rows)) return (values) => gather(values, rows);
  const { byStretch, places } = plan(rows, data.length);
  const floats = allocate(Float64Array, rows.length);
  const ints = new Int32Array(floats.buffer, 0, rows.length);
  return (values) => {
    if (values instanceof Int32Array) return gatherInt32(gatherInt32(values, byStretch, ints), places);
    if (values instanceof Float64Array)
      return gatherFloat64(gatherFloat64(values, byStretch, floats), places);
    return gather(values, rows);
  };
}

function wideColumns(data: Data): number {
  if (data.type === "group") return data.columns.reduce((count, column) => count + wideColumns(column), 0);
  return Number(
    "values" in data && (data.values instanceof Int32Array || data.values instanceof Float64Array),
  );
}

/** Whether most rows lie some cache lines away from the one before. */
function isScattered(rows: Int32Array): boolean {
  let jumps = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const i = Math.floor((probe * (rows.length - 1)) / PROBES);
    if (Math.abs(rows[i + 1] - rows[i]) > 64) jumps++;
  }
  return 2 * jumps > PROBES;
}

/** `byStretch[places[i]]` is `rows[i]`. */
function plan(rows: Int32Array, length: number): { byStretch: Int32Array; places: Int32Array } {
  const next = new Int32Array((length >> STRETCH_BITS) + 2);
  for (let i = 0; i < rows.length; i++) next[(rows[i] >> STRETCH_BITS) + 1]++;
  for (let stretch = 1; stretch < next.length; stretch++) next[stretch] += next[stretch - 1];
  const byStretch = allocate(Int32Array, rows.length);
  const places = allocate(Int32Array, rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const place = next[row >> STRETCH_BITS]++;
    byStretch[place] = row;
    places[i] = place;
  }
  return { byStretch, places };
}

import { gather, gatherFloat64, gatherInt32 } from "./gather.js";
import { allocate, type Values } from "./memory.js";

/** A stretch of 2^19 rows of one column stays in the cache. */
const STRETCH_BITS = 19;
/** A shorter column is near enough to the cache as a whole. */
const FAR = 3_000_000;
const PROBES = 101;

/** `byStretch[places[i]]` is `rows[i]`. `scratch` holds a column's values between the two steps. */
interface Plan {
  readonly byStretch: Int32Array;
  readonly places: Int32Array;
  readonly scratch: Float64Array;
}

/**
 * Takes the same rows from the values of several columns of one length.
 *
 * Reading a long column in no order misses the cache at every row. So such rows are first read stretch by stretch,
 * and then put in their order from those few runs. That takes a third of the time, and one plan serves all columns.
 */
export class Gatherer {
  /** How many columns are still to be gathered, as far as is known. */
  waiting: number = 0;
  #hasGathered: boolean = false;
  #plan: Plan | undefined;

  constructor(readonly rows: Int32Array) {}

  gather(values: Values): Values {
    const gathered = this.#planned(values) ?? gather(values, this.rows);
    this.#hasGathered = true;
    if (--this.waiting <= 0) this.#plan = undefined;
    return gathered;
  }

  #planned(values: Values): Values | undefined {
    const { rows } = this;
    if (!(values instanceof Int32Array || values instanceof Float64Array)) return undefined;
    if (!this.#plan) {
      // A plan costs as much as a column, and the first column may be the only one that is ever read.
      const pays = this.#hasGathered && this.waiting >= 2 && values.length >= FAR;
      if (!pays || 4 * rows.length < values.length || !isScattered(rows)) return undefined;
      this.#plan = plan(rows, values.length);
    }
    const { byStretch, places, scratch } = this.#plan;
    return values instanceof Int32Array
      ? gatherInt32(gatherInt32(values, byStretch, new Int32Array(scratch.buffer, 0, rows.length)), places)
      : gatherFloat64(gatherFloat64(values, byStretch, scratch), places);
  }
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

function plan(rows: Int32Array, length: number): Plan {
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
  return { byStretch, places, scratch: allocate(Float64Array, rows.length) };
}

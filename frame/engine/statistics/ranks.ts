import { type Data, floatData, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";
import { sortRows } from "../keys/sort-rows.js";
import { orderKeys } from "./order-keys.js";

/**
 * A row's rank. `own` is its sorted position, `first` and `last` are the positions of the first and last rows tied
 * with it, and `distinct` counts the distinct values up to and including it.
 */
type Ranking = (own: number, first: number, last: number, distinct: number) => number;

export const RANKINGS = {
  min: (_, first) => first,
  max: (_, _first, last) => last,
  average: (_, first, last) => (first + last) / 2,
  dense: (_, _first, _last, distinct) => distinct,
  ordinal: (own) => own,
} satisfies Record<string, Ranking>;

export type RankMethod = keyof typeof RANKINGS;

/** Each value's rank within its group, from 1. `offsets` bounds the groups. A null stays null. */
export function ranks(data: Data, offsets: Int32Array, method: RankMethod, descending: boolean): Data {
  const keys = orderKeys(data);
  const { values, validity, length } = keys;
  const runs = offsets.length > 2 ? [{ data: intData(runOfEachRow(offsets, length)) }] : [];
  const order = sortRows([...runs, { data: keys, descending }], length);
  const ranking: Ranking = RANKINGS[method];
  const out = method === "average" ? allocate(Float64Array, length) : allocate(Int32Array, length);
  for (let run = 0; run < offsets.length - 1; run++) {
    const start = offsets[run];
    let end = offsets[run + 1];
    while (end > start && !isValid(validity, order[end - 1])) end--;
    for (let from = start, to = start, distinct = 1; from < end; from = to, distinct++) {
      while (to < end && isTie(values[order[from]], values[order[to]])) to++;
      for (let i = from; i < to; i++)
        out[order[i]] = ranking(i + 1 - start, from + 1 - start, to - start, distinct);
    }
  }
  return out instanceof Int32Array ? intData(out, validity) : floatData(out, validity);
}

function isTie(a: number, b: number): boolean {
  return a === b || (a !== a && b !== b);
}

function runOfEachRow(offsets: Int32Array, length: number): Int32Array {
  const runs = allocate(Int32Array, length);
  for (let run = 0; run < offsets.length - 1; run++) runs.fill(run, offsets[run], offsets[run + 1]);
  return runs;
}

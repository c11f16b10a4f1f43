import { MS_PER_DAY } from "../../time/calendar.js";
import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { type Extent, extentOf, hasPlace, isTime, type Measure } from "../table/measure.js";
import type { CategorySplit } from "./categories.js";

/**
 * Bin `i` includes `edges[i]` and excludes `edges[i + 1]`, except that the last bin of a float column includes both.
 */
export interface Bins extends CategorySplit {
  readonly edges: readonly number[];
}

const SECONDS = [0.001, 0.01, 0.1, 1, 5, 15, 30, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200];
const FIXED_STEPS = [
  ...SECONDS.map((seconds) => seconds * 1000),
  ...[1, 2, 7, 14].map((days) => days * MS_PER_DAY),
];
const MS_PER_MONTH = 30.44 * MS_PER_DAY;
/** 5 January 1970, so that weeks start on a Monday. */
const MONDAY = 4 * MS_PER_DAY;

/** The least of 1, 2, 5, 10, 20 and so on that is not below `least`. */
function roundStep(least: number): { digit: number; power: number } {
  const power = Math.floor(Math.log10(least));
  return {
    digit: [1, 2, 5].find((digit) => Number(`${digit}e${power}`) >= least * (1 - 1e-12)) ?? 10,
    power,
  };
}

/**
 * The consecutive edges that cover `min` to `max`. `edge(k)` gives the `k`th edge, and the search starts at `guess`.
 */
function cover(
  edge: (k: number) => number,
  guess: number,
  min: number,
  max: number,
  closed: boolean,
): number[] {
  let k = Math.floor(guess);
  while (edge(k) > min) k--;
  while (edge(k + 1) <= min) k++;
  const edges = [edge(k), edge(++k)];
  while (closed ? edge(k) < max : edge(k) <= max) edges.push(edge(++k));
  return edges;
}

function numberEdges(min: number, max: number, bins: number, whole: boolean): number[] {
  // A step smaller than the values' precision would give equal edges, and the loop would never end.
  const finest = Math.max(whole ? 1 : 1e-300, Math.abs(min) * 1e-14, Math.abs(max) * 1e-14);
  const { digit, power } = roundStep(
    Math.max(finest, max / bins - min / bins || (whole ? 1 : Math.abs(min) / 10 || 1)),
  );
  // Parsing decimal text gives exactly 0.3, where 3 × 0.1 gives 0.30000000000000004.
  const edge = (k: number): number => Number(`${k * digit}e${power}`);
  const edges = cover(edge, min / edge(1), min, max, !whole);
  return edges.map((each) => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, each)));
}

function timeEdges(min: number, max: number, bins: number, days: boolean): number[] {
  const least = Math.max((max - min) / bins, days ? MS_PER_DAY : 1);
  const step = FIXED_STEPS.find((each) => each >= least);
  if (step) return cover((k) => MONDAY + k * step, (min - MONDAY) / step, min, max, false);
  const { digit, power } = roundStep(Math.max(1, least / MS_PER_MONTH / 12));
  const months = [1, 3, 6].find((each) => each * MS_PER_MONTH >= least) ?? 12 * digit * 10 ** power;
  const edge = (k: number): number => Date.UTC(2000, k * months);
  return cover(edge, (min - edge(0)) / (months * MS_PER_MONTH), min, max, false);
}

/** The edges of about `bins` bins at most, for a column with this extent. There are none if it has no values. */
export function edgesOf(column: Data, { min, max }: Extent, bins: number): number[] {
  if (!(min <= max)) return [];
  return isTime(column)
    ? timeEdges(min, max, bins, column.type === "date")
    : numberEdges(min, max, bins, column.type === "int");
}

/** Puts the rows in about `bins` bins at most, with round edges. */
export function binsOf(measure: Measure, bins: number): Bins {
  const edges = edgesOf(measure, extentOf(measure), bins);
  const ids = allocate(Int32Array, measure.length).fill(-1);
  if (edges.length === 0) return { ids, count: 0, edges };
  const last = edges.length - 2;
  const perUnit = 1 / (edges[last + 1] / (last + 1) - edges[0] / (last + 1));
  for (let i = 0; i < ids.length; i++) {
    if (!hasPlace(measure, i)) continue;
    const value = measure.values[i];
    // Division can be off by one bin, so the estimate is corrected against the actual edges.
    let bin = Math.max(0, Math.min(last, Math.floor((value - edges[0]) * perUnit)));
    while (value < edges[bin]) bin--;
    while (bin < last && value >= edges[bin + 1]) bin++;
    ids[i] = bin;
  }
  return { ids, count: last + 1, edges };
}

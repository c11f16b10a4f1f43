import { type FloatData, type IntData, intData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";
import { Groups } from "../../engine/keys/groups.js";
import { extremes } from "../../engine/statistics/extremes.js";
import { POSITIONS } from "../../engine/statistics/interpolation.js";
import { quantiles } from "../../engine/statistics/quantiles.js";
import { means, sums } from "../../engine/statistics/sums.js";
import { thousands } from "../table/cell-text.js";
import { hasPlace, type Measure, requireMeasure } from "../table/measure.js";
import type { CategorySplit } from "./categories.js";
import type { Request } from "./request.js";
import type { Aggregate } from "./types.js";

const MOST_TILES = 20_000;

export const AGGREGATES: readonly Aggregate[] = ["sum", "mean", "median", "min", "max", "count"];

/** The aggregate that a chart shows for the rows of one bar, point or tile. */
export interface TileStatistic {
  readonly aggregate: Aggregate;
  readonly title: string;
  readonly measure?: Measure;
  /** Set if `measure` is the aggregate itself, in one row for each mark. */
  readonly isComputed?: boolean;
}

/** The number of rows. */
export function rowsOf(request: Request): TileStatistic {
  return orComputed(request, { aggregate: "count", title: "rows" });
}

function orComputed(request: Request, statistic: TileStatistic): TileStatistic {
  const measure = request.figure("value");
  return measure ? { ...statistic, measure, isComputed: true } : statistic;
}

/** A non-empty bar segment or heatmap tile: its index in each of two divisions, and its aggregate. */
export interface Tile {
  readonly first: number;
  readonly second: number;
  readonly value: number;
}

/** The aggregate of the column in `channel`, or the number of rows if there is no such column. */
export function statisticOf(request: Request, channel: string, usual: Aggregate): TileStatistic {
  const source = request.optional(channel);
  const aggregate = request.choice("aggregate", AGGREGATES) ?? (source ? usual : "count");
  if (source) {
    const measure = requireMeasure(request.verb, channel, source, false);
    return orComputed(request, { aggregate, measure, title: `${aggregate} of ${source.title}` });
  }
  if (aggregate === "count") return rowsOf(request);
  throw new TypeframeError(request.verb, `the ${aggregate} needs a column in ${channel}`);
}

/** Group `a * second.count + b` for each pair of parts, and one last group for the rows that cannot be drawn. */
export function cross(
  request: Request,
  first: CategorySplit,
  second?: CategorySplit,
  measure?: Measure,
): Groups {
  const width = second?.count ?? 1;
  const rest = first.count * width;
  const ids = allocate(Int32Array, first.ids.length);
  for (let i = 0; i < ids.length; i++) {
    const b = second ? second.ids[i] : 0;
    const drawn = first.ids[i] >= 0 && b >= 0 && (!measure || hasPlace(measure, i));
    ids[i] = drawn ? first.ids[i] * width + b : rest;
  }
  const groups = new Groups(ids, rest + 1);
  request.leftOut(groups.sizes[rest]);
  return groups;
}

export function quantilesOf(measure: Measure, groups: Groups, levels: readonly number[]): FloatData[] {
  return quantiles(measure, groups, { levels, position: POSITIONS.linear, skipNaN: true });
}

/** One value for each group. */
export function aggregated(
  { aggregate, measure, isComputed }: TileStatistic,
  groups: Groups,
): IntData | FloatData {
  if (measure && isComputed) return sums(measure, groups, true);
  if (!measure || aggregate === "count") return intData(groups.sizes);
  if (aggregate === "median") return quantilesOf(measure, groups, [0.5])[0];
  if (aggregate === "sum" || aggregate === "mean")
    return (aggregate === "sum" ? sums : means)(measure, groups, true);
  return extremes(measure, groups, true, aggregate === "min" ? 1 : -1);
}

export function tilesOf(
  request: Request,
  statistic: TileStatistic,
  first: CategorySplit,
  second?: CategorySplit,
): Tile[] {
  const groups = cross(request, first, second, statistic.measure);
  const { values, validity } = aggregated(statistic, groups);
  const width = second?.count ?? 1;
  const tiles: Tile[] = [];
  for (let g = 0; g < groups.count - 1; g++) {
    if (groups.sizes[g] === 0 || !isValid(validity, g)) continue;
    tiles.push({ first: Math.floor(g / width), second: g % width, value: values[g] });
  }
  if (tiles.length <= MOST_TILES) return tiles;
  throw new TypeframeError(
    request.verb,
    `the chart would have ${thousands(tiles.length)} marks, too many to see`,
    {
      hint: "Use fewer bins or colours, or filter the rows.",
    },
  );
}

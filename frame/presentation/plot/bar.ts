import { floatData, type GroupData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { rowRange, take } from "../../storage/take.js";
import { Groups, groupRows } from "../../engine/keys/groups.js";
import { sortRows } from "../../engine/keys/sort-rows.js";
import { thousands } from "../table/cell-text.js";
import { hasPlace } from "../table/measure.js";
import { ascending, type Categories, colorsOf, isOrdered, labelsOf, tooMany } from "./categories.js";
import type { ChartHandle } from "./chart.js";
import { discrete, quantity } from "./encodings.js";
import type { Reduced } from "./reduced.js";
import { Request, type ChannelColumn } from "./request.js";
import { aggregated, type TileStatistic, statisticOf, tilesOf } from "./tiles.js";
import { hasOwnOrder } from "../../storage/data.js";

const MOST_NAMES = 50;
export const MOST_BARS: number = 2000;

export function bar(frame: GroupData, options: Request["options"], reduced?: Reduced): ChartHandle {
  const request = new Request(
    "bar",
    frame,
    options,
    ["x", "y", "color", "aggregate", "sort", "limit", "horizontal"],
    reduced,
  );
  const x = request.column("x");
  const statistic = statisticOf(request, "y", "sum");
  const colors = colorsOf(request);
  const horizontal = request.choice("horizontal", [true, false]);
  const bars = barsOf(request, x, statistic);
  const values = tilesOf(request, statistic, bars, colors)
    .filter(({ first }) => first < bars.labels.length)
    .map(({ first, second, value }) => ({ x: bars.labels[first], y: value, color: colors?.labels[second] }));

  const [along, across] = horizontal ? ["y", "x"] : ["x", "y"];
  // Only sums and counts are stacked: the total of several means or medians has no meaning.
  const beside = colors && statistic.aggregate !== "sum" && statistic.aggregate !== "count";
  const slots = bars.labels.length * (beside ? colors.count : 1);
  const width = horizontal ? 480 : Math.max(160, Math.min(slots * 56, 640));
  const encoding = {
    [along]: discrete("x", bars, horizontal ? undefined : (request.count("width") ?? width)),
    [across]: quantity("y", statistic),
    color: colors && discrete("color", colors),
    [`${along}Offset`]: beside
      ? { ...discrete("color", colors), legend: undefined, scale: { domain: colors.labels } }
      : undefined,
  };
  const height = horizontal ? Math.max(60, Math.min(slots * 20, 1000)) : undefined;
  return request.chart(values, { mark: { type: "bar", tooltip: true }, encoding }, width, height);
}

/** How many of the longest bars are drawn. */
export function barLimit(request: Request, x: ChannelColumn): number {
  return request.count("limit") ?? (isOrdered(x.data) ? Infinity : MOST_NAMES);
}

/** The bars in drawing order. Rows of the bars beyond the limit go into one extra category without a label. */
function barsOf(request: Request, x: ChannelColumn, statistic: TileStatistic): Categories {
  const ordered = isOrdered(x.data);
  const sort = request.choice("sort", ["x", "y", "none"]) ?? (ordered || hasOwnOrder(x.data) ? "x" : "y");
  const groups = groupRows([x.data], x.data.length);
  const [limit, total] = [barLimit(request, x), request.reduced?.total ?? groups.count];
  if (Math.min(limit, total) > MOST_BARS) {
    throw tooMany(request, x, total, "Use plot.histogram or plot.line, or keep the longest bars with limit.");
  }
  const lengths = lengthsOf(request, statistic, groups);
  let kept = rowRange(0, groups.count);
  if (total > limit) {
    const sizes = floatData(lengths.map((length) => Math.abs(length) || 0));
    kept = sortRows([{ data: sizes, descending: true }], groups.count)
      .slice(0, limit)
      .sort();
    request.notes.push(`The ${thousands(limit)} longest of ${thousands(total)} bars`);
  }
  const valuesOf = (bars: Int32Array): ChannelColumn["data"] =>
    take(
      x.data,
      bars.map((g) => groups.firstRows[g]),
    );
  const length = (g: number): number => (Number.isNaN(lengths[g]) ? -Infinity : lengths[g]);
  if (sort === "y") kept.sort((a, b) => length(b) - length(a) || a - b);
  const order = sort === "x" ? ascending(request.verb, valuesOf(kept)).map((i) => kept[i]) : kept;
  const ranks = allocate(Int32Array, groups.count).fill(order.length);
  order.forEach((group, rank) => (ranks[group] = rank));
  const ids = allocate(Int32Array, x.data.length);
  for (let i = 0; i < ids.length; i++) ids[i] = ranks[groups.ids[i]];
  const labels = labelsOf(valuesOf(order));
  return { ids, count: order.length + 1, title: x.title, labels, ordered: ordered && sort === "x" };
}

/** The statistic of each bar before it is split by colour, or NaN if it has no row to draw. */
function lengthsOf(request: Request, statistic: TileStatistic, groups: Groups): Float64Array {
  const given = request.figure("length");
  if (given)
    return Float64Array.from(groups.firstRows, (row) => (hasPlace(given, row) ? given.values[row] : NaN));
  const { measure } = statistic;
  const ids = measure ? groups.ids.map((id, i) => (hasPlace(measure, i) ? id : groups.count)) : groups.ids;
  const drawn = new Groups(ids, groups.count + 1);
  const { values } = aggregated(statistic, drawn);
  return Float64Array.from({ length: groups.count }, (_, g) => (drawn.sizes[g] > 0 ? values[g] : NaN));
}

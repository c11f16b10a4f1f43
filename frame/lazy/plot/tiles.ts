// The charts that have one aggregate for each pair of categories or bins.
import { barLimit, MOST_BARS } from "../../presentation/plot/bar.js";
import { type Bins, edgesOf } from "../../presentation/plot/bins.js";
import { MOST_PARTS } from "../../presentation/plot/heatmap.js";
import { MOST_BINS } from "../../presentation/plot/histogram.js";
import type { Reduced } from "../../presentation/plot/reduced.js";
import { statisticOf } from "../../presentation/plot/tiles.js";
import type { Aggregate } from "../../presentation/plot/types.js";
import type { FloatData, IntData } from "../../storage/data.js";
import { type ChannelName, figure, type Source } from "./source.js";
import { aggregated, countDistinct, countWhere } from "./statistics.js";

export async function reduceBar(source: Source): Promise<Reduced> {
  const { request } = source;
  const { aggregate } = statisticOf(request, "y", "sum");
  const values = `SELECT x, color, ${source.place("y")} AS v FROM chart_rows`;
  const limit = Math.min(barLimit(request, request.column("x")), MOST_BARS + 1);
  const bars = `SELECT x, v, count(*) OVER () AS total FROM (${aggregated(values, "x", aggregate)}) AS t ORDER BY abs(v) DESC NULLS LAST, x LIMIT ${limit}`;
  const select = source.column("color")
    ? `SELECT b.x, p.color, p.v AS part, b.v, total FROM (${aggregated(values, "x, color", aggregate)}) AS p JOIN (${bars}) AS b ON p.x IS NOT DISTINCT FROM b.x`
    : `SELECT x, 0 AS color, v AS part, v, total FROM (${bars}) AS b`;
  const figures = ["value", "length", "total"].map(figure);
  const rows = await source.rows(`${select} ORDER BY 1`, [
    source.schema("x"),
    source.schema("color"),
    ...figures,
  ]);
  const { leftOut } = source.column("y")
    ? await source.figures({ leftOut: countWhere(`${source.place("y")} IS NULL`) })
    : { leftOut: 0 };
  return { rows, leftOut, total: (rows.columns[4] as FloatData).values[0] ?? 0 };
}

export async function reduceHistogram(source: Source): Promise<Reduced> {
  const x = await edgesFor(source, "x", source.request.bins(MOST_BINS), 0);
  return tiles(source, ["x", "color"], { x: x ?? [] }, "1", "count");
}

export async function reduceHeatmap(source: Source): Promise<Reduced> {
  const most = source.request.bins(MOST_PARTS);
  const edges = { x: await edgesFor(source, "x", most, most), y: await edgesFor(source, "y", most, most) };
  const { aggregate } = statisticOf(source.request, "color", "mean");
  return tiles(source, ["x", "y"], edges, source.place("color"), aggregate);
}

/** The edges of a channel's bins. It has none if it is text, or has at most `few` different values. */
async function edgesFor(
  source: Source,
  channel: ChannelName,
  bins: number,
  few: number,
): Promise<number[] | undefined> {
  if (!source.isMeasure(channel)) return undefined;
  const place = source.place(channel);
  const { min, max, values } = await source.figures({
    min: [`min(${place})`, channel],
    max: [`max(${place})`, channel],
    values: few > 0 ? countDistinct(channel) : "count(*)",
  });
  return values > few ? edgesOf(source.column(channel)!.data, { min, max }, bins) : undefined;
}

async function tiles(
  source: Source,
  sides: readonly [ChannelName, ChannelName],
  edges: Partial<Record<ChannelName, readonly number[]>>,
  value: string,
  aggregate: Aggregate,
): Promise<Reduced> {
  const binned = sides.filter((side) => edges[side]);
  const hasPlace = ["TRUE", ...binned.map((side) => `${source.place(side)} IS NOT NULL`)].join(" AND ");
  const places = sides.map((side) => `${edges[side] ? source.place(side) : side} AS ${side}`);
  const keys = sides.map((side) => `${edges[side] ? source.bin(side, side, edges[side]) : side} AS ${side}`);
  const placed = `SELECT ${places.join(", ")}, ${value} AS v FROM chart_rows WHERE ${hasPlace}`;
  const rows = await source.rows(
    aggregated(`SELECT ${keys.join(", ")}, v FROM (${placed}) AS t`, sides.join(", "), aggregate),
    [
      ...sides.map((side) =>
        edges[side] ? ({ name: `${side} bin`, type: "int", nullable: false } as const) : source.schema(side),
      ),
      figure("value"),
    ],
  );
  const { leftOut } = await source.figures({
    leftOut: countWhere(`NOT (${hasPlace} AND ${value} IS NOT NULL)`),
  });
  const bins = binned.map((side): [string, Bins] => {
    const ids = (rows.columns[sides.indexOf(side)] as IntData).values;
    return [side, { ids, count: Math.max(0, edges[side]!.length - 1), edges: edges[side]! }];
  });
  return { rows, leftOut, bins: Object.fromEntries(bins) };
}

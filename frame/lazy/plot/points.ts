// The charts that draw rows, of which the engine sends no more than can be seen.
import { MOST_POINTS } from "../../presentation/plot/axis.js";
import type { Reduced } from "../../presentation/plot/reduced.js";
import { FEW_NUMBERS } from "../../presentation/plot/scatter.js";
import { AGGREGATES } from "../../presentation/plot/tiles.js";
import { CHANNELS, figure, type Source } from "./source.js";
import { aggregated, countDistinct, countWhere } from "./statistics.js";

/** Keeps the SQL short. A screen has fewer pixels across. */
const MOST_STRETCHES = 2000;

export async function reduceLine(source: Source): Promise<Reduced> {
  const { request } = source;
  const aggregate = request.choice("aggregate", AGGREGATES);
  const [x, y] = [source.place("x"), source.place("y")];
  const values = `SELECT x, color, ${y} AS v FROM chart_rows WHERE ${x} IS NOT NULL`;
  const merged = aggregate ? aggregated(values, "x, color", aggregate) : values;
  let points = `SELECT x, color, ${aggregate === "count" ? "coalesce(v, 0)" : "v"} AS v FROM (${merged}) AS t`;
  const { total, lines, min, max } = await source.figures(
    { total: "count(*)", lines: countDistinct("color"), min: [`min(${x})`, "x"], max: [`max(${x})`, "x"] },
    `(${points}) AS t`,
  );
  const limit = request.count("limit") ?? MOST_POINTS;
  if (total > limit) {
    const count = Math.max(1, Math.min(MOST_STRETCHES, Math.floor(limit / 4 / lines)));
    const edges = Array.from({ length: count + 1 }, (_, i) => min + (max / count - min / count) * i);
    const stretch = source.isMeasure("x") ? source.bin("x", "at_x", edges) : "x";
    points = thinned(
      `SELECT x, color, v, ${stretch} AS stretch FROM (SELECT t.*, ${x} AS at_x FROM (${points}) AS t) AS t`,
    );
  }
  const rows = await source.rows(`${points} ORDER BY 1, 2, 3`, [
    source.schema("x"),
    source.schema("color"),
    figure("y"),
  ]);
  const { leftOut } = await source.figures({
    leftOut: countWhere(`${x} IS NULL${aggregate ? ` OR ${y} IS NULL` : ""}`),
  });
  return { rows, leftOut, total };
}

/** Each line's first, last, lowest and highest point in each stretch. A gap stays only where a stretch has no value. */
function thinned(points: string): string {
  const ranks = ["x, v", "x DESC, v", "v, x", "v DESC, x"].map(
    (order, i) => `row_number() OVER (PARTITION BY color, stretch ORDER BY v IS NULL, ${order}) AS r${i}`,
  );
  return `SELECT x, color, v FROM (SELECT t.*, ${ranks.join(", ")} FROM (${points}) AS t) AS t WHERE least(r0, r1, r2, r3) = 1`;
}

export async function reduceScatter(source: Source): Promise<Reduced> {
  const { shades } = source.isMeasure("color")
    ? await source.figures({ shades: countDistinct("color") })
    : { shades: 0 };
  const axes = shades > FEW_NUMBERS ? CHANNELS : (["x", "y"] as const);
  const hasPlace = axes.map((channel) => `${source.place(channel)} IS NOT NULL`).join(" AND ");
  const { all, total } = await source.figures({ all: "count(*)", total: countWhere(hasPlace) });
  const limit = source.request.count("limit") ?? MOST_POINTS;
  const points = `SELECT x, y, color FROM chart_rows WHERE ${hasPlace}${total > limit ? ` ORDER BY random() LIMIT ${limit}` : ""}`;
  const rows = await source.rows(
    `SELECT * FROM (${points}) AS t ORDER BY 1, 2, 3`,
    CHANNELS.map((channel) => source.schema(channel)),
  );
  return { rows, leftOut: all - total, total };
}

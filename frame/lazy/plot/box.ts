import { outliersPerBox } from "../../presentation/plot/box.js";
import type { Reduced } from "../../presentation/plot/reduced.js";
import { figure, type Source } from "./source.js";
import { quantile, ranked } from "./statistics.js";

const OVER = " OVER (PARTITION BY x, color)";

/** Each box's least value, and its outliers at even steps. Every row has the figures of its box. */
export async function reduceBox(source: Source): Promise<Reduced> {
  const values = `SELECT x, color, ${source.place("y")} AS v FROM chart_rows`;
  const { boxes, leftOut } = await source.figures(
    { boxes: "count(nullif(n, 0))", leftOut: "coalesce(sum(missing), 0)" },
    `(SELECT count(v) AS n, count(*) - count(v) AS missing FROM (${values}) AS t GROUP BY x, color) AS t`,
  );
  const stages = [
    `${quantile(0.25, OVER)} AS q1, ${quantile(0.5, OVER)} AS q2, ${quantile(0.75, OVER)} AS q3`,
    "CASE WHEN v < q1 - 1.5e0 * (q3 - q1) OR v > q3 + 1.5e0 * (q3 - q1) THEN 1 ELSE 0 END AS far",
    `min(CASE WHEN far = 0 THEN v END)${OVER} AS low, max(CASE WHEN far = 0 THEN v END)${OVER} AS high,
     sum(far)${OVER} AS outliers, sum(far) OVER (PARTITION BY x, color ORDER BY k) AS j`,
  ];
  const all = stages.reduce(
    (from, items) => `SELECT t.*, ${items} FROM (${from}) AS t`,
    ranked(values, "x, color"),
  );
  const step = (j: string): string =>
    `floor(CAST(${j} AS DOUBLE PRECISION) * ${outliersPerBox(Math.max(1, boxes))} / nullif(outliers, 0))`;
  const rows = await source.rows(
    `SELECT x, color, v, n, least(low, q1) AS low, q1, q2, q3, greatest(high, q3) AS high, far, outliers FROM (${all}) AS t
     WHERE k = 0 OR (far = 1 AND (j = 1 OR ${step("j")} > ${step("j - 1")})) ORDER BY 3`,
    [
      source.schema("x"),
      source.schema("color"),
      ...["y", "rows", "low", "q1", "median", "q3", "high", "isOutlier", "outliers"].map(figure),
    ],
  );
  return { rows, leftOut };
}

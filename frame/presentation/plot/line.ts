import { type Data, type GroupData, intData } from "../../storage/data.js";
import { maskRows, take } from "../../storage/take.js";
import { allValid, setNull } from "../../storage/validity.js";
import { groupRows } from "../../engine/keys/groups.js";
import { countValues } from "../../engine/statistics/counts.js";
import { counted, thousands } from "../table/cell-text.js";
import { hasPlace, type Measure, requireMeasure } from "../table/measure.js";
import { axisOf, colorAxisOf, MOST_POINTS } from "./axis.js";
import type { ChartHandle } from "./chart.js";
import { continuous } from "./encodings.js";
import type { Reduced } from "./reduced.js";
import { Request } from "./request.js";
import { type Points, thin } from "./thin.js";
import { aggregated, AGGREGATES, type TileStatistic } from "./tiles.js";

export function line(frame: GroupData, options: Request["options"], reduced?: Reduced): ChartHandle {
  const request = new Request("line", frame, options, ["x", "y", "color", "aggregate", "limit"], reduced);
  const x = axisOf(request, "x", request.column("x"));
  const y = request.column("y");
  const source = request.optional("color");
  const color = source && colorAxisOf(request, source);
  const aggregate = request.choice("aggregate", AGGREGATES);
  const title = aggregate ? `${aggregate} of ${y.title}` : y.title;

  const series = color?.measure ?? intData(new Int32Array(request.length));
  let points: Points = { x: x.measure, y: requireMeasure(request.verb, "y", y, false), series };
  let unplaced = 0;
  for (let i = 0; i < request.length; i++)
    if (!hasPlace(points.x, i) || (aggregate && !hasPlace(points.y, i))) unplaced++;
  request.leftOut(unplaced);
  if (aggregate && !reduced) points = merged(points, { aggregate, title });

  const { rows, total: found } = thin(points, request.count("limit") ?? MOST_POINTS);
  const total = reduced?.total ?? found;
  if (rows.length < total) {
    request.notes.push(
      `${thousands(rows.length)} of ${counted(total, "point")} drawn, with every stretch's highest and lowest`,
    );
  }
  const values = rows.map((i) => ({
    x: x.show(points.x.values[i]),
    y: hasPlace(points.y, i) ? points.y.values[i] : null,
    color: color?.show(points.series.values[i]),
  }));
  // Points are drawn if there are gaps, since a value between two gaps has no line segment.
  const point = values.length <= 60 || values.some((value) => value.y === null);
  // `order: false`, because the rows are already sorted and Vega-Lite would connect categories alphabetically.
  const mark = {
    type: "line",
    order: false,
    tooltip: true,
    strokeWidth: 1.5,
    point: point && { size: values.length > 60 ? 6 : 30 },
  };
  const encoding = {
    x: x.encoding,
    y: continuous("y", title, points.y, { zero: false }),
    color: color?.encoding,
  };
  return request.chart(values, { mark, encoding });
}

/** Aggregates the rows that share an `x` and a series into one point. If none has a value, the point is a gap. */
function merged({ x, y, series }: Points, statistic: TileStatistic): Points {
  const groups = groupRows([x, series], x.length);
  const finite = allValid(y.length);
  for (let i = 0; i < y.length; i++) if (!hasPlace(y, i)) setNull(finite, i);
  const measure = maskRows(y, finite);
  const counts = countValues(measure, groups);
  const present = allValid(groups.count);
  counts.forEach((count, g) => count === 0 && setNull(present, g));
  const first = <D extends Data>(data: D): D => take(data, groups.firstRows);
  const values: Measure =
    statistic.aggregate === "count"
      ? intData(counts)
      : maskRows(aggregated({ ...statistic, measure }, groups), present);
  return { x: first(x), y: values, series: first(series) };
}

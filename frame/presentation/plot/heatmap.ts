import type { GroupData } from "../../storage/data.js";
import { take } from "../../storage/take.js";
import { groupRows } from "../../engine/keys/groups.js";
import { measureOf } from "../table/measure.js";
import { sampleRows } from "../table/sample.js";
import { binsOf } from "./bins.js";
import { categoriesOf, type CategorySplit } from "./categories.js";
import type { ChartHandle, SpecObject } from "./chart.js";
import { binned, discrete, plotted, quantity } from "./encodings.js";
import type { Reduced } from "./reduced.js";
import { Request } from "./request.js";
import { statisticOf, tilesOf } from "./tiles.js";

export const MOST_PARTS: number = 400;

interface Side extends CategorySplit {
  readonly encoding: SpecObject;
  readonly size: number;
  fields(part: number): SpecObject;
}

export function heatmap(frame: GroupData, options: Request["options"], reduced?: Reduced): ChartHandle {
  const request = new Request("heatmap", frame, options, ["x", "y", "color", "aggregate", "bins"], reduced);
  const [x, y] = [sideOf(request, "x"), sideOf(request, "y")];
  const statistic = statisticOf(request, "color", "mean");
  const values = tilesOf(request, statistic, x, y).map(({ first, second, value }) => ({
    ...x.fields(first),
    ...y.fields(second),
    color: value,
  }));
  const color = { ...quantity("color", statistic), scale: { scheme: "viridis" } };
  const encoding = { ...x.encoding, ...y.encoding, color };
  return request.chart(values, { mark: { type: "rect", tooltip: true }, encoding }, x.size, y.size);
}

function sideOf(request: Request, channel: "x" | "y"): Side {
  const source = request.column(channel);
  const { data, title } = source;
  const most = request.bins(MOST_PARTS);
  const measure = measureOf(data);
  // A sample usually shows that there are too many distinct values, which avoids grouping the whole column.
  const isMany = (column: typeof data): boolean => groupRows([column], column.length).count > most;
  const given = request.reduced?.bins?.[channel];
  if (measure && (given || isMany(take(data, sampleRows(data.length, 5000))) || isMany(data))) {
    const bins = given ?? binsOf(measure, most);
    const edge = (i: number): unknown => plotted(measure, bins.edges[i]);
    const fields = (part: number): SpecObject => ({ [channel]: edge(part), [`${channel}2`]: edge(part + 1) });
    return { ...bins, fields, encoding: binned(channel, title, measure), size: channel === "x" ? 520 : 320 };
  }
  const categories = categoriesOf(request, source, MOST_PARTS, "axis");
  const { count, labels, ordered } = categories;
  const size = Math.max(Math.min(count * 44, channel === "x" ? 560 : 320), ordered ? 44 : count * 13, 44);
  const encoding = {
    [channel]: discrete(channel, categories, channel === "x" ? (request.count("width") ?? size) : undefined),
  };
  return { ...categories, encoding, size, fields: (part) => ({ [channel]: labels[part] }) };
}

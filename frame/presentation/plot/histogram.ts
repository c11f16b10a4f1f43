import type { GroupData } from "../../storage/data.js";
import { requireMeasure } from "../table/measure.js";
import { binsOf } from "./bins.js";
import { colorsOf } from "./categories.js";
import type { ChartHandle } from "./chart.js";
import { binned, discrete, plotted, quantity } from "./encodings.js";
import type { Reduced } from "./reduced.js";
import { Request } from "./request.js";
import { rowsOf, tilesOf } from "./tiles.js";

export const MOST_BINS: number = 1000;

export function histogram(frame: GroupData, options: Request["options"], reduced?: Reduced): ChartHandle {
  const request = new Request("histogram", frame, options, ["x", "color", "bins"], reduced);
  const x = request.column("x");
  const measure = requireMeasure(request.verb, "x", x, true);
  const colors = colorsOf(request);
  const bins = reduced?.bins?.x ?? binsOf(measure, request.bins(MOST_BINS));
  const rows = rowsOf(request);
  const values = tilesOf(request, rows, bins, colors).map(({ first, second, value }) => ({
    x: plotted(measure, bins.edges[first]),
    x2: plotted(measure, bins.edges[first + 1]),
    y: value,
    color: colors?.labels[second],
  }));
  const encoding = {
    ...binned("x", x.title, measure),
    y: quantity("y", rows),
    color: colors && discrete("color", colors),
  };
  return request.chart(values, {
    mark: { type: "bar", tooltip: true, binSpacing: bins.count > 120 ? 0 : 1 },
    encoding,
  });
}

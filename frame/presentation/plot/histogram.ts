import type { GroupData } from "../../storage/data.js";
import { requireMeasure } from "../table/measure.js";
import { binsOf } from "./bins.js";
import { colorsOf } from "./categories.js";
import type { ChartHandle } from "./chart.js";
import { binned, discrete, plotted, quantity } from "./encodings.js";
import { Request } from "./request.js";
import { ROWS, tilesOf } from "./tiles.js";

export function histogram(frame: GroupData, options: Request["options"]): ChartHandle {
  const request = new Request("histogram", frame, options, ["x", "color", "bins"]);
  const x = request.column("x");
  const measure = requireMeasure(request.verb, "x", x, true);
  const colors = colorsOf(request);
  const bins = binsOf(measure, request.bins(1000));
  const values = tilesOf(request, ROWS, bins, colors).map(({ first, second, value }) => ({
    x: plotted(measure, bins.edges[first]),
    x2: plotted(measure, bins.edges[first + 1]),
    y: value,
    color: colors?.labels[second],
  }));
  const encoding = {
    ...binned("x", x.title, measure),
    y: quantity("y", ROWS),
    color: colors && discrete("color", colors),
  };
  return request.chart(values, {
    mark: { type: "bar", tooltip: true, binSpacing: bins.count > 120 ? 0 : 1 },
    encoding,
  });
}

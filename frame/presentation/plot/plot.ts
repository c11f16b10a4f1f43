import type { GroupData } from "../../storage/data.js";
import { bar } from "./bar.js";
import { box } from "./box.js";
import type { ChartHandle } from "./chart.js";
import { heatmap } from "./heatmap.js";
import { histogram } from "./histogram.js";
import { line } from "./line.js";
import type { Reduced } from "./reduced.js";
import type { Request } from "./request.js";
import { scatter } from "./scatter.js";
import type { PlotMethods } from "./types.js";

type Options = Request["options"];
type Draw = (frame: GroupData, options: Options, reduced?: Reduced) => ChartHandle;

/** With `reduced`, the frame gives only the columns' names and types. */
export const CHARTS: Readonly<Record<keyof PlotMethods, Draw>> = {
  bar,
  line,
  scatter,
  histogram,
  box,
  heatmap,
};

/** The value of `df.plot`. */
export function plotOf(frame: GroupData): object {
  return Object.fromEntries(
    Object.entries(CHARTS).map(([kind, draw]) => [kind, (options: Options) => draw(frame, options)]),
  );
}

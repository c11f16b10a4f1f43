import type { GroupData } from "../../storage/data.js";
import { bar } from "./bar.js";
import { box } from "./box.js";
import { heatmap } from "./heatmap.js";
import { histogram } from "./histogram.js";
import { line } from "./line.js";
import type { Request } from "./request.js";
import { scatter } from "./scatter.js";
import type { PlotMethods } from "./types.js";

type Options = Request["options"];

/** The value of `df.plot`. */
export function plotOf(frame: GroupData): Record<keyof PlotMethods, (options: Options) => unknown> {
  return {
    bar: (options: Options) => bar(frame, options),
    line: (options: Options) => line(frame, options),
    scatter: (options: Options) => scatter(frame, options),
    histogram: (options: Options) => histogram(frame, options),
    box: (options: Options) => box(frame, options),
    heatmap: (options: Options) => heatmap(frame, options),
  };
}

// Charts of a lazy frame. The engine reduces the rows to marks, and the charts of a frame in memory draw those.
import { TypeframeError } from "../../messages/error.js";
import type { Chart } from "../../presentation/plot/chart.js";
import { CHARTS } from "../../presentation/plot/plot.js";
import type { Reduced } from "../../presentation/plot/reduced.js";
import { Request } from "../../presentation/plot/request.js";
import type { PlotMethods, Plots } from "../../presentation/plot/types.js";
import { emptyGroup } from "../../storage/empty.js";
import { engineOf, lazyColumnsOf, queryOf } from "../handle.js";
import type { AnyLazyFrame } from "../types.js";
import { reduceBox } from "./box.js";
import { type LazyChart, LazyChartHandle } from "./chart.js";
import { reduceLine, reduceScatter } from "./points.js";
import { Source } from "./source.js";
import { reduceBar, reduceHeatmap, reduceHistogram } from "./tiles.js";

export interface LazyPlot<out T> extends Plots<T>, PlotMethods<LazyChart> {}

export interface LazyPlotting<out T> {
  /**
   * Charts, aggregated in the engine: `bar`, `line`, `scatter`, `histogram`, `box` and `heatmap`.
   * @example
   * df.lazy().plot.histogram({ x: "age" });
   */
  readonly plot: LazyPlot<T>;
}

type Kind = keyof PlotMethods;

const REDUCERS: Readonly<Record<Kind, (source: Source) => Promise<Reduced>>> = {
  bar: reduceBar,
  line: reduceLine,
  scatter: reduceScatter,
  histogram: reduceHistogram,
  box: reduceBox,
  heatmap: reduceHeatmap,
};

function lazyChart(frame: AnyLazyFrame, kind: Kind, given: Request["options"]): LazyChart {
  const empty = emptyGroup(lazyColumnsOf(frame));
  // A chart of no rows finds a wrong option or column here, before any query.
  const description = CHARTS[kind](empty, given).toString();
  const options = { ...given };
  if (options.sort === "none") {
    throw new TypeframeError(
      `plot.${kind}`,
      'sort: "none" keeps the order of the rows, which aggregating in an engine loses',
      {
        hint: 'Sort by "x" or "y", or aggregate and collect() first.',
      },
    );
  }
  return new LazyChartHandle(async () => {
    const source = new Source(
      engineOf(frame),
      await queryOf(frame),
      new Request(kind, empty, options, Object.keys(options)),
    );
    return CHARTS[kind](empty, options, await REDUCERS[kind](source)) as unknown as Chart;
  }, description);
}

export const lazyPlotting: object = {
  get plot(): object {
    const frame = this as unknown as AnyLazyFrame;
    const kinds = Object.keys(REDUCERS) as Kind[];
    return Object.fromEntries(
      kinds.map((kind) => [kind, (options: Request["options"]) => lazyChart(frame, kind, options)]),
    );
  },
};

import type { Selector } from "../../verbs/selectors/selector.js";
import type { Accessor, Accessors } from "../../verbs/typing/selection.js";
import type { IsUntyped, KnownName } from "../../verbs/typing/shape.js";
import type { Chart } from "./chart.js";

declare const plotted: unique symbol;

type Quantity = number | bigint;
type Position = Quantity | Date;
type Scalar = Position | string | boolean;

/** One column whose cells are `V`: its name, its accessor or a selector. */
export type Channel<T, V> =
  | { [K in KnownName<T>]: T[K] extends V | null ? K : never }[KnownName<T>]
  | (IsUntyped<T> extends true ? string & {} : never)
  | Selector
  | ((c: Accessors<T>) => Accessor<readonly string[], V | null>);

/** How to combine the rows that share a bar, a point of a line or a tile. */
export type Aggregate = "sum" | "mean" | "median" | "min" | "max" | "count";

export interface ChartOptions {
  readonly title?: string;
  /** The size of the plotting area, in pixels. */
  readonly width?: number;
  readonly height?: number;
}

export interface BarOptions<T> extends ChartOptions {
  /** One bar for each value. */
  readonly x: Channel<T, Scalar>;
  /** The bar's length. Without it, rows are counted. */
  readonly y?: Channel<T, Quantity>;
  /** Divides each bar: sums and counts are stacked, and other aggregates stand side by side. */
  readonly color?: Channel<T, Scalar>;
  /** The default is `sum`. */
  readonly aggregate?: Aggregate;
  /**
   * Orders the bars by length (`y`), by `x`, or by first appearance (`none`). The default is `y` for text, and `x`
   * for numbers and dates.
   */
  readonly sort?: "x" | "y" | "none";
  /** Draws only this many of the longest bars. For text, the default is 50. */
  readonly limit?: number;
  readonly horizontal?: boolean;
}

export interface PointOptions<T, Y> extends ChartOptions {
  readonly x: Channel<T, Scalar>;
  readonly y: Channel<T, Y>;
  readonly color?: Channel<T, Scalar>;
  /** The most points drawn, 5,000 unless given. The chart says when it has left some out. */
  readonly limit?: number;
}

export interface LineOptions<T> extends PointOptions<T, Quantity> {
  /** Combines the rows that share `x` and `color` into one point. */
  readonly aggregate?: Aggregate;
}

export interface HistogramOptions<T> extends ChartOptions {
  readonly x: Channel<T, Position>;
  readonly color?: Channel<T, Scalar>;
  /** The approximate maximum number of bins, by default 40. Their edges are round numbers or dates. */
  readonly bins?: number;
}

export interface BoxOptions<T> extends ChartOptions {
  /** One box for each value. Without it there is one box. */
  readonly x?: Channel<T, Scalar>;
  readonly y: Channel<T, Quantity>;
  readonly color?: Channel<T, Scalar>;
}

export interface HeatmapOptions<T> extends ChartOptions {
  readonly x: Channel<T, Scalar>;
  readonly y: Channel<T, Scalar>;
  /** What a tile's colour stands for. Without it, rows are counted. */
  readonly color?: Channel<T, Quantity>;
  /** The default is `mean`. */
  readonly aggregate?: Aggregate;
  /** Numbers or dates are binned if they have more distinct values than this, by default 40. */
  readonly bins?: number;
}

/** Carries the row type, as `HasRows` does for a frame. */
export interface Plots<out T> {
  readonly [plotted]: T;
}

export interface Plot<out T> extends Plots<T>, PlotMethods {}

export interface PlotMethods<Result = Chart> {
  /**
   * A bar for each value of `x`, as long as the sum of `y` or the number of rows.
   * @example
   * df.plot.bar({ x: "city", y: "price", aggregate: "mean" });
   */
  bar<T>(this: Plots<T>, options: NoInfer<BarOptions<T>>): Result;
  /**
   * A line through the rows in order of `x`, one for each `color`. A null in `y` leaves a gap.
   * @example
   * df.plot.line({ x: "date", y: "price", color: "symbol" });
   */
  line<T>(this: Plots<T>, options: NoInfer<LineOptions<T>>): Result;
  /**
   * A point for each row.
   * @example
   * df.plot.scatter({ x: c => c.info.age, y: c => c.info.height });
   */
  scatter<T>(this: Plots<T>, options: NoInfer<PointOptions<T, Scalar>>): Result;
  /**
   * How many rows fall in each bin of numbers or dates.
   * @example
   * df.plot.histogram({ x: "age", bins: 20 });
   */
  histogram<T>(this: Plots<T>, options: NoInfer<HistogramOptions<T>>): Result;
  /**
   * A box plot of `y`: quartiles, whiskers to the furthest values within 1.5 interquartile ranges, and outliers.
   * @example
   * df.plot.box({ x: "city", y: "price" });
   */
  box<T>(this: Plots<T>, options: NoInfer<BoxOptions<T>>): Result;
  /**
   * A tile for each pair of `x` and `y`, coloured by the mean of `color` or the number of rows.
   * @example
   * df.plot.heatmap({ x: "month", y: "city", color: "temperature" });
   */
  heatmap<T>(this: Plots<T>, options: NoInfer<HeatmapOptions<T>>): Result;
}

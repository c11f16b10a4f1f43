import type { Chart, ChartHandle } from "../../presentation/plot/chart.js";

/**
 * A chart of a lazy frame. Its queries run once, when it is first shown or awaited. Awaiting it gives a `Chart`.
 * @example
 * const { spec } = await df.lazy().plot.histogram({ x: "age" });
 */
export interface LazyChart extends PromiseLike<Chart> {
  /**
   * A new chart with a changed specification, as from `with` of a `Chart`.
   * @example
   * df.lazy().plot.histogram({ x: "age" }).with({ mark: { color: "teal" } });
   */
  with(change: Parameters<Chart["with"]>[0]): LazyChart;
  /**
   * The chart as an SVG document.
   * @example
   * await df.lazy().plot.histogram({ x: "age" }).toSvg();
   */
  toSvg(): Promise<string>;
}

const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** The package's entry point adds the methods that need Vega. */
type Drawn = ChartHandle & Chart & { [DISPLAY](): unknown };

/** What a `LazyChart` is at run time. */
export class LazyChartHandle implements LazyChart {
  readonly #make: () => PromiseLike<Chart>;
  readonly #description: string;
  #made: Promise<Chart> | undefined;

  constructor(make: () => PromiseLike<Chart>, description: string) {
    [this.#make, this.#description] = [make, description];
  }

  then<A = Chart, B = never>(
    done?: ((chart: Chart) => A | PromiseLike<A>) | null,
    failed?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    if (!this.#made) {
      this.#made = Promise.resolve(this.#make());
      // After an interrupt or a lost connection, the next use tries again.
      this.#made.catch(() => (this.#made = undefined));
    }
    return this.#made.then(done, failed);
  }

  with(change: Parameters<Chart["with"]>[0]): LazyChart {
    return new LazyChartHandle(() => this.then((chart) => chart.with(change)), this.#description);
  }

  toSvg(): Promise<string> {
    return this.then((chart) => chart.toSvg());
  }

  [DISPLAY](): Promise<unknown> {
    return this.then((chart) => (chart as Drawn)[DISPLAY]());
  }

  toString(): string {
    return this.#description;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[${this.#description}]`;
  }
}

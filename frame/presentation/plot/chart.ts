import { setField } from "../../engine/values/cells.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { isRecord } from "../../engine/values/records.js";

export interface SpecObject {
  [property: string]: unknown;
}

/** A Vega-Lite specification. The data's fields are named for their channels: `x`, `y` and `color`. */
export interface ChartSpec extends SpecObject {
  data: { values: SpecObject[] };
  encoding: Record<string, SpecObject>;
  mark?: string | SpecObject;
  layer?: SpecObject[];
  title?: string | SpecObject;
  width?: number | SpecObject;
  height?: number | SpecObject;
}

/**
 * A chart, which a notebook draws.
 * @example
 * df.plot.histogram({ x: "age" }).with({ mark: { color: "teal" } });
 */
export interface Chart {
  /** The Vega-Lite specification, with its data. A change to it shows when the chart is next displayed. */
  readonly spec: ChartSpec;
  /**
   * A new chart with a changed specification. An object is deep-merged into it, and a callback gets a copy to edit or
   * replace.
   * @example
   * chart.with({ encoding: { y: { scale: { type: "log" } } } });
   */
  with(change: SpecObject | ((spec: ChartSpec) => SpecObject | void)): Chart;
  /**
   * The chart as an SVG document.
   * @example
   * await writeFile("chart.svg", await chart.toSvg());
   */
  toSvg(): Promise<string>;
  /**
   * The specification, so that a chart can be given to `JSON.stringify`.
   * @example
   * JSON.stringify(chart);
   */
  toJSON(): ChartSpec;
}

/** What a `Chart` is at run time. Drawing needs Vega, so the package's entry point adds `toSvg`. */
export class ChartHandle {
  readonly #description: string;

  constructor(
    readonly spec: ChartSpec,
    description: string,
  ) {
    this.#description = description;
  }

  with(change: Parameters<Chart["with"]>[0]): ChartHandle {
    const copy = structuredClone(this.spec);
    const result = typeof change === "function" ? (change(copy) ?? copy) : change;
    if (!isRecord(result)) {
      throw new TypeframeError(
        "chart.with",
        `expected part of a specification, but got ${showValue(result)}`,
      );
    }
    const spec = typeof change === "function" ? result : merge(copy, result);
    return new ChartHandle(spec as ChartSpec, this.#description);
  }

  toJSON(): ChartSpec {
    return this.spec;
  }

  toString(): string {
    return this.#description;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[${this.#description}]`;
  }
}

function merge(target: SpecObject, change: SpecObject): SpecObject {
  for (const [key, value] of Object.entries(change)) {
    const old = Object.hasOwn(target, key) ? target[key] : undefined;
    if (value === undefined) delete target[key];
    // A string title replaces only the text, to keep the subtitle that says which rows were left out.
    else if (key === "title" && typeof value === "string" && isRecord(old)) old.text = value;
    else setField(target, key, isRecord(old) && isRecord(value) ? merge(old, value) : value);
  }
  return target;
}

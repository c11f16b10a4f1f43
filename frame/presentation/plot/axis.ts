import { intData } from "../../storage/data.js";
import { type Measure, measureOf } from "../measure.js";
import { type Categories, categoriesOf, MOST_COLORS } from "./categories.js";
import type { SpecObject } from "./chart.js";
import { continuous, discrete, plotted } from "./encodings.js";
import type { Request, Source } from "./request.js";

export const MOST_POINTS: number = 5000;
const MOST_NAMES = 1000;
const PLAIN_THOUSANDS = "abs(datum.value) < 10000 ? replace(datum.label, ',', '') : datum.label";

/** A channel of a chart of points. Categories have a measure too: their position among the others. */
export interface Axis {
  readonly measure: Measure;
  readonly encoding: SpecObject;
  /** What stands in the chart's data for a value of the measure. */
  show(value: number): unknown;
}

export function axisOf(request: Request, channel: string, source: Source): Axis {
  const measure = measureOf(source.data);
  if (measure) {
    // Years and identifiers are integers too, and read badly as "1,990" or "1990.5".
    const axis =
      measure.type === "int" && channel !== "color" ? { tickMinStep: 1, labelExpr: PLAIN_THOUSANDS } : {};
    const encoding = continuous(channel, source.title, measure, { zero: false }, axis);
    return { measure, encoding, show: (value) => plotted(measure, value) };
  }
  const categories = categoriesOf(request, source, MOST_NAMES, "axis");
  return discreteAxis(
    categories,
    discrete(channel, categories, channel === "x" ? (request.count("width") ?? 520) : undefined),
  );
}

/** A hue for each value. */
export function colorAxisOf(request: Request, source: Source): Axis {
  const categories = categoriesOf(request, source, MOST_COLORS, "legend");
  return discreteAxis(categories, discrete("color", categories));
}

function discreteAxis(categories: Categories, encoding: SpecObject): Axis {
  return { measure: intData(categories.ids), encoding, show: (id) => categories.labels[id] };
}

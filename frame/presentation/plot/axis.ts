import { intData } from "../../storage/data.js";
import { type Measure, measureOf } from "../table/measure.js";
import { type Categories, categoriesOf, MOST_COLORS } from "./categories.js";
import type { SpecObject } from "./chart.js";
import { continuous, discrete, plotted } from "./encodings.js";
import type { Request, ChannelColumn } from "./request.js";

export const MOST_POINTS: number = 5000;
const MOST_NAMES = 1000;
const PLAIN_THOUSANDS = "abs(datum.value) < 10000 ? replace(datum.label, ',', '') : datum.label";

/** The x, y or color channel of a line or scatter chart. For categories, `measure` is each row's category index. */
export interface Axis {
  readonly measure: Measure;
  readonly encoding: SpecObject;
  /** Converts a value of `measure` to the value stored in the chart's data. */
  show(value: number): unknown;
}

export function axisOf(request: Request, channel: string, source: ChannelColumn): Axis {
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

/** A colour channel with a separate hue for each distinct value. */
export function colorAxisOf(request: Request, source: ChannelColumn): Axis {
  const categories = categoriesOf(request, source, MOST_COLORS, "legend");
  return discreteAxis(categories, discrete("color", categories));
}

function discreteAxis(categories: Categories, encoding: SpecObject): Axis {
  return { measure: intData(categories.ids), encoding, show: (id) => categories.labels[id] };
}

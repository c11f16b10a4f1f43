import { cellReader } from "../values/cells.js";
import { concatData } from "../values/concat.js";
import { type Data, floatData, intData, timeData } from "../../storage/data.js";
import { dataFromValues } from "../values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { slice } from "../../storage/take.js";
import { isValid } from "../../storage/validity.js";
import type { Statistic } from "../../verbs/statistics/catalogue.js";
import { isPlainNumbers } from "../statistics/as-numbers.js";
import { whereMoreThan } from "../statistics/counts.js";
import { type Interpolation, PICKING_METHODS, POSITIONS } from "../statistics/interpolation.js";
import { MAX, MEAN, MIN, spread, SUM } from "./folds.js";
import { keepingInt } from "./running.js";
import {
  FoldSlider,
  forEachWindow,
  type Slider,
  type SliderInput,
  type Span,
  type WindowBounds,
} from "./sliding.js";
import { DistinctSlider } from "./distinct-slider.js";
import { QuantileSlider } from "./quantile-slider.js";

export interface WindowShape {
  readonly reach: Span | WindowBounds;
  /** A window with fewer values gives null. */
  readonly minValues: number;
}

/** 1 for each row that the statistic includes. It is 0 for a null, and with `skipNaN` for NaN. */
function countsOf(data: Data, skipNaN: boolean): Uint8Array {
  const counts = allocate(Uint8Array, data.length);
  const values = skipNaN && (data.type === "float" || data.type === "object") ? data.values : undefined;
  for (let i = 0; i < counts.length; i++)
    counts[i] = +(isValid(data.validity, i) && !Number.isNaN(values?.[i]));
  return counts;
}

function windowSizes(counts: Uint8Array, offsets: Int32Array, { reach }: WindowShape): Int32Array {
  const sizes = allocate(Int32Array, counts.length);
  let [size, low, high] = [0, 0, 0];
  forEachWindow(offsets, reach, (row, from, to) => {
    while (high < to) size += counts[high++];
    while (low < from) size -= counts[low++];
    while (low > from) size += counts[--low];
    sizes[row] = size;
  });
  return sizes;
}

function sliderFor({ name, settings }: Statistic, source: SliderInput, fallback: Interpolation): Slider {
  const { ddof, interpolation = fallback, level } = settings;
  const folds = {
    sum: SUM,
    mean: MEAN,
    min: MIN,
    max: MAX,
    variance: spread(ddof, (x) => x),
    std: spread(ddof, Math.sqrt),
  };
  return name in folds
    ? new FoldSlider(source, folds[name as keyof typeof folds])
    : new QuantileSlider(source, POSITIONS[interpolation], level as number);
}

/** The statistic of each row's window. Numbers and dates take one pass; other types are computed a window at a time. */
export function rolled(data: Data, offsets: Int32Array, shape: WindowShape, statistic: Statistic): Data {
  const { name, settings, compute } = statistic;
  const { reach, minValues } = shape;
  const counts = countsOf(data, settings.skipNaN);
  const sizes = windowSizes(counts, offsets, shape);
  if (name === "count") return intData(sizes);
  const slid = (slider: Slider): Float64Array => {
    const out = allocate(Float64Array, data.length);
    forEachWindow(offsets, reach, (row, from, to) => (out[row] = slider.slide(from, to)));
    return out;
  };
  if (name === "countDistinct")
    return intData(
      new Int32Array(slid(new DistinctSlider(data, counts))),
      whereMoreThan(minValues - 1, sizes),
    );
  const picks = PICKING_METHODS.includes(settings.interpolation ?? "lower");
  const isDates = (data.type === "date" || data.type === "timestamp") && picks;
  if (!isPlainNumbers(data) && !isDates) {
    const cells = mapWindows(data, offsets, shape, (window) => cellReader(compute(window, null))(0), sizes);
    const model = slice(compute(slice(data, 0, 0), null), 0, 0);
    return concatData([model, dataFromValues(settings.verb, cells)]);
  }
  const width = "width" in reach ? reach.width : Math.min(data.length, reach.before + reach.after + 1);
  const out = slid(
    sliderFor(statistic, { values: data.values, counts, width }, isDates ? "lower" : "linear"),
  );
  const tooFew = name === "std" || name === "variance" ? settings.ddof : name === "sum" ? -1 : 0;
  const result = floatData(out, whereMoreThan(Math.max(tooFew, minValues - 1), sizes));
  if (isDates) return timeData(data.type, out, result.validity);
  return name === "sum" || name === "min" || name === "max" ? keepingInt(data, result) : result;
}

/** The function's result for each window that has enough values, and null for the others. */
export function mapWindows(
  data: Data,
  offsets: Int32Array,
  shape: WindowShape,
  summarise: (window: Data, row: number) => unknown,
  sizes: Int32Array = windowSizes(countsOf(data, false), offsets, shape),
): unknown[] {
  const results: unknown[] = [];
  forEachWindow(offsets, shape.reach, (row, from, to) => {
    results.push(sizes[row] < shape.minValues ? null : summarise(slice(data, from, to), row));
  });
  return results;
}

import { cellReader } from "../values/cells.js";
import { concatData } from "../values/concat.js";
import { type Data, floatData, intData, timeData } from "../../storage/data.js";
import { dataFromValues } from "../values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { slice } from "../../storage/take.js";
import { isValid } from "../../storage/validity.js";
import type { Statistic } from "../../verbs/statistics/catalogue.js";
import { asAddends, asNumbers, isPlainNumbers } from "../statistics/as-numbers.js";
import { whereMoreThan } from "../statistics/counts.js";
import { type Interpolation, PICKING_METHODS, POSITIONS } from "../statistics/interpolation.js";
import { DistinctSlider } from "./distinct-slider.js";
import { bigintSums, extremeCells } from "./exact.js";
import { foldWindows, windowMaxima, windowMinima, windowSquares, windowSums } from "./folds.js";
import { QuantileSlider } from "./quantile-slider.js";
import { keepingInt } from "./running.js";
import { boundsOf, slide, type SliderInput, type Span, type WindowBounds } from "./sliding.js";
import { hasCells } from "../../types/column-type.js";

export interface WindowShape {
  readonly reach: Span | WindowBounds;
  /** A window with fewer values gives null. */
  readonly minValues: number;
}

/** 1 for each row that the statistic includes. It is 0 for a null, and with `skipNaN` for NaN. */
function countsOf(data: Data, skipNaN: boolean): Uint8Array {
  const counts = allocate(Uint8Array, data.length);
  const values = skipNaN && (data.type === "float" || data.type === "object") ? data.values : undefined;
  const { validity } = data;
  if (!values && !validity) return counts.fill(1);
  for (let i = 0; i < counts.length; i++) counts[i] = +(isValid(validity, i) && !Number.isNaN(values?.[i]));
  return counts;
}

function windowSizes(counts: Uint8Array, { from, to }: WindowBounds): Int32Array {
  const sizes = allocate(Int32Array, counts.length);
  if (!Buffer.from(counts.buffer).includes(0)) return subtract(to, from, sizes);
  for (let row = 0, size = 0, low = 0, high = 0; row < sizes.length; row++) {
    while (high < to[row]) size += counts[high++];
    while (low < from[row]) size -= counts[low++];
    while (low > from[row]) size += counts[--low];
    sizes[row] = size;
  }
  return sizes;
}

function subtract(a: Int32Array, b: Int32Array, out: Int32Array): Int32Array {
  for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  return out;
}

/** `usual` is the interpolation for a quantile that is given none. */
function results(
  { name, settings }: Statistic,
  input: SliderInput,
  sizes: Int32Array,
  usual: Interpolation,
): Float64Array {
  const { ddof, interpolation = usual, level } = settings;
  switch (name) {
    case "sum":
      return foldWindows(input, windowSums);
    case "mean":
      return divide(foldWindows(input, windowSums), sizes, 0);
    case "min":
    case "max":
      return foldWindows(input, name === "min" ? windowMinima : windowMaxima);
    case "variance":
      return divide(foldWindows(input, windowSquares), sizes, ddof);
    case "std": {
      const out = divide(foldWindows(input, windowSquares), sizes, ddof);
      for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(out[i]);
      return out;
    }
    default:
      return slide(
        new QuantileSlider(input, POSITIONS[interpolation], level as number),
        input.counts,
        input.bounds,
      );
  }
}

function divide(totals: Float64Array, sizes: Int32Array, ddof: number): Float64Array {
  for (let i = 0; i < totals.length; i++) totals[i] /= sizes[i] - ddof;
  return totals;
}

/** The statistic of each row's window. Mixed columns, and the median of text or bigints, are computed a window at a time. */
export function rolled(column: Data, offsets: Int32Array, shape: WindowShape, statistic: Statistic): Data {
  const { name, settings, compute } = statistic;
  const addends = name === "sum" || name === "mean" ? asAddends(column) : column;
  const data = ((name === "mean" || name === "std" || name === "variance") && asNumbers(addends)) || addends;
  const { minValues } = shape;
  const bounds = boundsOf(offsets, shape.reach);
  const counts = countsOf(data, settings.skipNaN);
  const sizes = windowSizes(counts, bounds);
  if (name === "count") return intData(sizes);
  if (name === "countDistinct") {
    const distinct = slide(new DistinctSlider(data), counts, bounds);
    return intData(new Int32Array(distinct), whereMoreThan(minValues - 1, sizes));
  }
  const tooFew = name === "std" || name === "variance" ? settings.ddof : name === "sum" ? -1 : 0;
  const validity = whereMoreThan(Math.max(tooFew, minValues - 1), sizes);
  if ((name === "min" || name === "max") && ["bigint", "string", "boolean"].includes(data.type))
    return extremeCells(name, data, { counts, bounds }, validity);
  const sums =
    name === "sum" && data.type === "bigint" && bigintSums(data.values, { counts, bounds }, validity);
  if (sums) return sums;
  const picks = PICKING_METHODS.includes(settings.interpolation ?? "lower");
  const isDates = hasCells(data, "Date") && picks;
  if (!isPlainNumbers(data) && !isDates) {
    const summarise = (window: Data): unknown => cellReader(compute(window, null))(0);
    const cells = mapWindows(data, offsets, { reach: bounds, minValues }, summarise, sizes);
    const model = slice(compute(slice(data, 0, 0), null), 0, 0);
    return concatData([model, dataFromValues(settings.verb, cells)]);
  }
  const out = results(
    statistic,
    { values: data.values, counts, bounds },
    sizes,
    isDates ? "lower" : "linear",
  );
  const result = floatData(out, validity);
  if (isDates) return timeData(data.type, out, result.validity);
  return name === "sum" || name === "min" || name === "max" ? keepingInt(data, result) : result;
}

/** The function's result for each window that has enough values, and null for the others. */
export function mapWindows(
  data: Data,
  offsets: Int32Array,
  { reach, minValues }: WindowShape,
  summarise: (window: Data, row: number) => unknown,
  knownSizes?: Int32Array,
): unknown[] {
  const bounds = boundsOf(offsets, reach);
  return Array.from(knownSizes ?? windowSizes(countsOf(data, false), bounds), (size, row) =>
    size < minValues ? null : summarise(slice(data, bounds.from[row], bounds.to[row]), row),
  );
}

import { requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Located } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";
import { extentOf, type Measure, requireMeasure } from "../table/measure.js";
import { colorAt, cssColor, parseColor } from "./colors.js";
import type { CellStyle, ScaleOptions } from "./types.js";

/** Nearly transparent at the low end, so that it suits both light and dark themes. */
const DEFAULT_COLORS = ["rgba(47,129,247,0.04)", "rgba(47,129,247,0.7)"];

/** For each column, the style of a row on the scale. Nulls and NaN have none. */
export function scalesOf(
  columns: readonly Located[],
  options: ScaleOptions,
): ((row: number) => CellStyle | undefined)[] {
  requireOptions("format", options, ["colors", "min", "max", "shared"]);
  const { colors = DEFAULT_COLORS, min, max, shared } = options;
  if (!Array.isArray(colors) || colors.length < 2) {
    throw new TypeframeError("format", `a scale needs two colours or more, but got ${showValue(colors)}`);
  }
  if (![min ?? 0, max ?? 0].every(Number.isFinite) || (min ?? -Infinity) >= (max ?? Infinity)) {
    const given = `${showValue(min)} and ${showValue(max)}`;
    throw new TypeframeError("format", `min and max must be numbers, min the smaller, but are ${given}`);
  }
  const stops = colors.map(parseColor);
  const measures: Measure[] = columns.map((column) => requireMeasure("format", "a scale", column, true));
  const extents = measures.map(extentOf);
  return measures.map(({ values, validity }, i) => {
    const own = shared ? extents : [extents[i]];
    const low = min ?? own.reduce((least, each) => Math.min(least, each.min), Infinity);
    const high = max ?? own.reduce((most, each) => Math.max(most, each.max), -Infinity);
    return (row) => {
      if (!isValid(validity, row) || Number.isNaN(values[row])) return undefined;
      const flat = max === undefined ? (min === undefined ? 0.5 : 0) : 1;
      const share = high > low ? (values[row] - low) / (high - low) : flat;
      return { background: cssColor(colorAt(stops, share)) };
    };
  });
}

import { cellsOf } from "../../engine/values/cells.js";
import { concatData } from "../../engine/values/concat.js";
import { type Data, floatData, type FloatData, listData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { nullData } from "../../storage/object-data.js";
import { rowRange, take } from "../../storage/take.js";
import { asNumbers } from "../../engine/statistics/as-numbers.js";
import { exactNumber } from "../../engine/statistics/big-numbers.js";
import { type Division, type Doubles, groupCount } from "../../engine/statistics/blocks.js";
import { extremes } from "../../engine/statistics/extremes.js";
import { PICKING_METHODS, POSITIONS } from "../../engine/statistics/interpolation.js";
import { cellsWith, orderKeys } from "../../engine/statistics/order-keys.js";
import { quantiles } from "../../engine/statistics/quantiles.js";
import type { Settings } from "./settings.js";
import { holdsNumbers, kindOf } from "./suitability.js";

const PICKING_HINT = `To get one of the values, set interpolation to one of: ${PICKING_METHODS.join(", ")}`;

export function min(data: Data, groups: Division, { skipNaN }: Settings): Data {
  const keys = orderKeys(data);
  return cellsWith(data, keys, groups, extremes(keys, groups, skipNaN, 1));
}

export function max(data: Data, groups: Division, { skipNaN }: Settings): Data {
  const keys = orderKeys(data);
  return cellsWith(data, keys, groups, extremes(keys, groups, skipNaN, -1));
}

/** Numbers are interpolated unless the method picks a value; all else is always picked. */
export function quantile(data: Data, groups: Division, settings: Settings): Data {
  const { level, interpolation } = settings;
  const picks = interpolation === undefined ? !holdsNumbers(data) : PICKING_METHODS.includes(interpolation);
  let results: Data[];
  if (picks) {
    const keys = orderKeys(data);
    results = pickedKeys(keys, groups, settings).map((found) => cellsWith(data, keys, groups, found));
  } else {
    results = interpolated(data, groups, settings);
  }
  return typeof level === "number" ? results[0] : asLists(settings.verb, results, groupCount(groups));
}

/** For each level, the key of the value that each group has there. */
export function pickedKeys(keys: Doubles, groups: Division, settings: Settings): FloatData[] {
  const { verb, level, skipNaN, interpolation = "lower" } = settings;
  if (!PICKING_METHODS.includes(interpolation)) {
    throw new TypeframeError(verb, `"${interpolation}" may fall between two rows`, { hint: PICKING_HINT });
  }
  return quantiles(keys, groups, { levels: [level].flat(), position: POSITIONS[interpolation], skipNaN });
}

function interpolated(data: Data, groups: Division, settings: Settings): FloatData[] {
  const { verb, level, skipNaN, interpolation = "linear" } = settings;
  const request = { levels: [level].flat(), position: POSITIONS[interpolation], skipNaN };
  const numbers = asNumbers(data);
  if (numbers) return quantiles(numbers, groups, request);
  if (!holdsNumbers(data)) {
    const problem = `"${interpolation}" interpolates between numbers, but this ${kindOf(data)}`;
    throw new TypeframeError(verb, problem, { hint: PICKING_HINT });
  }
  // Rounding keeps the order, so it does harm only if the result rests on a value that was rounded.
  const rounded = new Map<number, bigint>();
  const values = Float64Array.from(cellsOf(data), (cell) => {
    if (typeof cell === "bigint" && !Number.isSafeInteger(Number(cell))) rounded.set(Number(cell), cell);
    return Number(cell);
  });
  const decode = (key: number): number => exactNumber(verb, rounded.get(key) ?? key, PICKING_HINT);
  return quantiles(floatData(values, data.validity), groups, { ...request, decode });
}

/** A list for each group, with its cell from each of the columns. */
function asLists(verb: string, columns: readonly Data[], count: number): Data {
  const size = columns.length;
  const rows = allocate(Int32Array, requireRows(verb, count * size));
  for (let g = 0; g < count; g++) for (let k = 0; k < size; k++) rows[g * size + k] = k * count + g;
  const offsets = rowRange(0, count + 1).map((g) => g * size);
  return listData(offsets, size === 0 ? nullData(0) : take(concatData(columns), rows));
}

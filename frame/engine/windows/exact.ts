// Windows over values that a double cannot hold. Each takes one pass, whatever the window's size.
import { bigintData, type Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { takeOrNull } from "../../storage/take.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { orderKeys } from "../statistics/order-keys.js";
import { foldWindows, windowMaxima, windowMinima } from "./folds.js";
import type { SliderInput } from "./sliding.js";

type Windows = Omit<SliderInput, "values">;

/** The least or greatest cell of each window, for a column of an ordered type. `validity` marks the windows that get one. */
export function extremeCells(name: "min" | "max", data: Data, windows: Windows, validity: Validity): Data {
  const values = Float64Array.from(orderKeys(data).values);
  const found = foldWindows({ ...windows, values }, name === "min" ? windowMinima : windowMaxima);
  const rowOfKey = new Map<number, number>();
  const rows = allocate(Int32Array, data.length);
  for (let i = 0; i < rows.length; i++) if (windows.counts[i]) rowOfKey.set(values[i], i);
  for (let i = 0; i < rows.length; i++) rows[i] = isValid(validity, i) ? rowOfKey.get(found[i])! : -1;
  return takeOrNull(data, rows);
}

/** The sum of each window, or undefined if one needs more than 64 bits. */
export function bigintSums(
  values: BigInt64Array,
  { counts, bounds: { from, to } }: Windows,
  validity: Validity,
): Data | undefined {
  const sums = allocate(BigInt64Array, values.length);
  for (let row = 0, sum = 0n, low = 0, high = 0; row < sums.length; row++) {
    for (; high < to[row]; high++) if (counts[high]) sum += values[high];
    for (; low < from[row]; low++) if (counts[low]) sum -= values[low];
    while (low > from[row]) if (counts[--low]) sum += values[low];
    if (BigInt.asIntN(64, sum) !== sum) return undefined;
    sums[row] = sum;
  }
  return bigintData(sums, validity);
}

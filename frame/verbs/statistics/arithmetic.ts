import { bigintData, type Data, floatData, type FloatData } from "../../storage/data.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { asAddends, asNumbers, isPlainNumbers } from "../../engine/statistics/as-numbers.js";
import { centred, mixedSums } from "../../engine/statistics/big-numbers.js";
import type { Division } from "../../engine/statistics/blocks.js";
import { whereMoreThan } from "../../engine/statistics/counts.js";
import { means, sums } from "../../engine/statistics/sums.js";
import { countTrue } from "../../engine/statistics/truth.js";
import { squareRoots, variances } from "../../engine/statistics/variances.js";
import type { Settings } from "./settings.js";

/** Up to this many safe integers, what a compensated sum sets aside is itself a safe integer, so nothing is lost. */
const EXACT_ROWS = 2 ** 26;

export function sum(column: Data, groups: Division, { verb, skipNaN }: Settings): Data {
  if (column.type === "boolean" && groups === null) return floatData(Float64Array.of(countTrue(column)));
  const data = asAddends(column);
  if (isPlainNumbers(data)) return sums(data, groups, skipNaN);
  const numbers = data.length <= EXACT_ROWS && asNumbers(data);
  const quick = numbers && sums(numbers, groups, false).values;
  if (quick && quick.every(Number.isSafeInteger)) return bigintData(BigInt64Array.from(quick, BigInt));
  const onlyBigInts = data.type === "bigint" || (data.type === "object" && data.holds.join() === "bigint");
  const totals = mixedSums(data, groups, skipNaN).map((each) => each.total(verb));
  return dataFromValues(verb, onlyBigInts ? totals.map(BigInt) : totals);
}

export function mean(data: Data, groups: Division, { skipNaN }: Settings): FloatData {
  const numbers = asNumbers(asAddends(data));
  if (numbers) return means(numbers, groups, skipNaN);
  const totals = mixedSums(data, groups, skipNaN);
  return floatData(
    Float64Array.from(totals, (each) => each.mean()),
    whereMoreThan(
      0,
      Int32Array.from(totals, (each) => each.count),
    ),
  );
}

export function variance(data: Data, groups: Division, { skipNaN, ddof }: Settings): FloatData {
  return variances(centred(data, groups), groups, skipNaN, ddof);
}

export function std(data: Data, groups: Division, settings: Settings): FloatData {
  return squareRoots(variance(data, groups, settings));
}

import { bigintData, type Data, floatData, type FloatData } from "../core/data.js";
import { dataFromValues } from "../core/from-values.js";
import { centred, isPlainNumbers, mixedSums } from "./kernels/big-numbers.js";
import type { Division } from "./kernels/blocks.js";
import { whereMoreThan } from "./kernels/counts.js";
import { means, sums } from "./kernels/sums.js";
import { squareRoots, variances } from "./kernels/variances.js";
import type { Settings } from "./settings.js";

export function sum(data: Data, groups: Division, { verb, skipNaN }: Settings): Data {
  if (isPlainNumbers(data)) return sums(data, groups, skipNaN);
  const onlyBigInts = data.type === "bigint" || (data.type === "object" && data.holds.join() === "bigint");
  const totals = mixedSums(data, groups, skipNaN).map((each) => each.total(verb));
  if (totals.length === 0 && onlyBigInts) return bigintData(new BigInt64Array(0));
  return dataFromValues(verb, onlyBigInts ? totals.map(BigInt) : totals);
}

export function mean(data: Data, groups: Division, { skipNaN }: Settings): FloatData {
  if (isPlainNumbers(data)) return means(data, groups, skipNaN);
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

import { cellReader } from "../../engine/values/cells.js";
import type { Data } from "../../storage/data.js";
import { typeLabel } from "../../types/schema.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import type { Located } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";
import { groupRows } from "../../engine/keys/groups.js";
import { prepareStatistic, type StatisticName } from "./catalogue.js";
import { holdsNumbers, suitsByDefault } from "./suitability.js";
import type { Description } from "./typing/description.js";

/** Null where the column has no such statistic, or a `compareTo` throws. */
function attempt(data: Data, name: StatisticName, options?: object, level?: unknown): unknown {
  const statistic = prepareStatistic("describe", name, options, level);
  try {
    return suitsByDefault(statistic.need, data) ? cellReader(statistic.compute(data, null))(0) : null;
  } catch {
    return null;
  }
}

function frequencies(data: Data): Pick<Description, "unique" | "top" | "freq"> {
  const { firstRows, sizes } = groupRows([data], data.length);
  let [unique, freq, topRow] = [0, 0, -1];
  for (let g = 0; g < sizes.length; g++) {
    if (!isValid(data.validity, firstRows[g])) continue;
    unique++;
    if (sizes[g] > freq) [freq, topRow] = [sizes[g], firstRows[g]];
  }
  return { unique, top: topRow < 0 ? null : cellReader(data)(topRow), freq };
}

function fiveNumbers(data: Data): Pick<Description, "min" | "p25" | "median" | "p75" | "max"> {
  const levels = [0, 25, 50, 75, 100];
  const picked = (): unknown => attempt(data, "percentile", { interpolation: "lower" }, levels);
  // Big integers that cannot be interpolated without loss still have a lower middle.
  const found = (holdsNumbers(data) ? attempt(data, "percentile", {}, levels.slice(1, -1)) : null) as
    unknown[] | null;
  const all = found ? [attempt(data, "min"), ...found, attempt(data, "max")] : picked();
  const [min, p25, median, p75, max] = (all ?? levels.map(() => null)) as unknown[];
  return { min, p25, median, p75, max };
}

export function describeLeaf({ name, path, data }: Located): Description {
  return {
    name,
    path,
    type: typeLabel(typeSchemaOf(data)),
    count: data.length - data.nullCount,
    nulls: data.nullCount,
    ...frequencies(data),
    mean: attempt(data, "mean") as number | null,
    std: attempt(data, "std") as number | null,
    ...fiveNumbers(data),
  };
}

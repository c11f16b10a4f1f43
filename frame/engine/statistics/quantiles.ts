import { floatData, type FloatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { allValid, setNull, type Validity } from "../../storage/validity.js";
import { type Division, type Doubles, groupCount } from "./blocks.js";
import { blend, locateQuantile, type Position } from "./interpolation.js";
import { OrderStatistics } from "./order-statistics.js";

export interface QuantileRequest {
  /** Each from 0 to 1, in any order. */
  readonly levels: readonly number[];
  readonly position: Position;
  readonly skipNaN: boolean;
  /** Converts a sort key back to the value, for columns whose keys are not their values. */
  readonly decode?: (key: number) => number;
}

/** One result column for each level. All levels share the same passes over the data. */
export function quantiles(data: Doubles, groups: Division, request: QuantileRequest): FloatData[] {
  const { levels, position, skipNaN, decode } = request;
  const count = groupCount(groups);
  const ranks = new OrderStatistics(data, groups, skipNaN);
  for (let g = 0; ranks.isSelective && g < count; g++) {
    const n = ranks.size(g);
    for (let k = 0; n > 0 && k < levels.length; k++) {
      const at = locateQuantile(position, n, levels[k]);
      ranks.want(g, Math.floor(at));
      ranks.want(g, Math.ceil(at));
    }
  }
  ranks.collect();
  const ascending = levels.map((_, k) => k).sort((a, b) => levels[a] - levels[b]);
  const results = levels.map(() => allocate(Float64Array, count));
  let validity: Validity = null;
  for (let g = 0; g < count; g++) {
    const n = ranks.size(g);
    if (n === 0) setNull((validity ??= allValid(count)), g);
    for (let next = 0; n > 0 && next < ascending.length; next++) {
      const k = ascending[next];
      results[k][g] = ranks.hasNaN(g)
        ? NaN
        : valueAt(ranks, g, locateQuantile(position, n, levels[k]), decode);
    }
  }
  return results.map((values) => floatData(values, validity));
}

function valueAt(
  ranks: OrderStatistics,
  group: number,
  at: number,
  decode: QuantileRequest["decode"],
): number {
  const rank = at | 0;
  const low = ranks.at(group, rank);
  const high = rank === at ? low : ranks.at(group, rank + 1);
  return decode ? blend(decode(low), decode(high), at - rank) : blend(low, high, at - rank);
}

import { type Data, floatData, type FloatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { allValid, bothValid, isValid, setNull } from "../../storage/validity.js";
import { asDoubles } from "./as-numbers.js";
import { type Division, groupCount } from "./blocks.js";
import { lostBy, restored } from "./compensation.js";

/** Each group's weighted mean, over the rows that have a value and a weight. Null where the weights add up to 0. */
export function weightedMeans(data: Data, weights: Data, groups: Division, skipNaN: boolean): FloatData {
  const [xs, ws] = [asDoubles(data), asDoubles(weights)];
  const both = bothValid(data.validity, weights.validity, data.length);
  const count = groupCount(groups);
  // Four numbers for each group: the sum of products, its rounding error, and the same for the weights.
  const sums = allocate(Float64Array, 4 * count);
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    const w = ws[i];
    if (!isValid(both, i) || (skipNaN && (x !== x || w !== w))) continue;
    const at = groups === null ? 0 : 4 * groups.ids[i];
    addAt(sums, at, x * w);
    addAt(sums, at + 2, w);
  }
  const out = allocate(Float64Array, count);
  const validity = allValid(count);
  for (let g = 0; g < count; g++) {
    const weight = restored(sums[4 * g + 2], sums[4 * g + 3]);
    if (weight === 0) setNull(validity, g);
    else out[g] = restored(sums[4 * g], sums[4 * g + 1]) / weight;
  }
  return floatData(out, validity);
}

function addAt(sums: Float64Array, at: number, x: number): void {
  const before = sums[at];
  sums[at] = before + x;
  sums[at + 1] += lostBy(before + x, before, x);
}

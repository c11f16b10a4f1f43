import { type Data, floatData, type FloatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { maskRows, take } from "../../storage/take.js";
import { allValid, bothValid, isValid, setNull, type Validity } from "../../storage/validity.js";
import { centred } from "./big-numbers.js";
import { type Division, type Doubles, groupCount } from "./blocks.js";
import { whereMoreThan } from "./counts.js";
import { asDoubles } from "./as-numbers.js";
import { orderKeys } from "./order-keys.js";
import { ranks } from "./ranks.js";
import { totals } from "./sums.js";

/** Offsets of each group's five sums: the deviations from the two means, their squares, and their products. */
const [X, Y, XX, YY, XY, STRIDE] = [0, 1, 2, 3, 4, 5];

/** Each group's five sums and its count, over the rows that have both values. */
function jointMoments(
  first: Data,
  second: Data,
  groups: Division,
  skipNaN: boolean,
): [Float64Array, Int32Array] {
  const { length } = first;
  let both = bothValid(first.validity, second.validity, length);
  const [x, y] = [first, second].map((data) => centred(maskRows(data, both), groups));
  if (skipNaN) both = bothValid(both, whereNumbers(x, y), length);
  const counts = allocate(Int32Array, groupCount(groups));
  const meansOfX = totals(maskRows(x, both), groups, false, counts);
  const meansOfY = totals(maskRows(y, both), groups, false, counts.fill(0));
  const moments = allocate(Float64Array, STRIDE * counts.length);
  const [xs, ys] = [x.values, y.values];
  if (groups === null)
    return [momentsOfAll(asDoubles(x), asDoubles(y), both, meansOfX[0], meansOfY[0]), counts];
  for (let i = 0; i < length; i++) {
    if (!isValid(both, i)) continue;
    const g = groups.ids[i];
    const dx = xs[i] - meansOfX[g];
    const dy = ys[i] - meansOfY[g];
    moments[STRIDE * g + X] += dx;
    moments[STRIDE * g + Y] += dy;
    moments[STRIDE * g + XX] += dx * dx;
    moments[STRIDE * g + YY] += dy * dy;
    moments[STRIDE * g + XY] += dx * dy;
  }
  return [moments, counts];
}

/** The five sums of one group, which can stay in registers. */
function momentsOfAll(
  xs: Float64Array,
  ys: Float64Array,
  both: Validity,
  meanOfX: number,
  meanOfY: number,
): Float64Array {
  let x = 0,
    y = 0,
    xx = 0,
    yy = 0,
    xy = 0;
  for (let i = 0; i < xs.length; i++) {
    if (!isValid(both, i)) continue;
    const dx = xs[i] - meanOfX;
    const dy = ys[i] - meanOfY;
    x += dx;
    y += dy;
    xx += dx * dx;
    yy += dy * dy;
    xy += dx * dy;
  }
  return Float64Array.of(x, y, xx, yy, xy);
}

/** Each group's covariance. It is null with no more than `ddof` pairs. */
export function covariances(
  first: Data,
  second: Data,
  groups: Division,
  skipNaN: boolean,
  ddof: number,
): FloatData {
  const [moments, counts] = jointMoments(first, second, groups, skipNaN);
  const out = allocate(Float64Array, counts.length);
  for (let g = 0, at = 0; g < out.length; g++, at += STRIDE)
    out[g] = (moments[at + XY] - (moments[at + X] / counts[g]) * moments[at + Y]) / (counts[g] - ddof);
  return floatData(out, whereMoreThan(ddof, counts));
}

/** Spearman's coefficient in each group: Pearson's, of the ranks among the rows that have both values. */
export function rankCorrelations(first: Data, second: Data, groups: Division, skipNaN: boolean): FloatData {
  const { length } = first;
  const [x, y] = [orderKeys(first), orderKeys(second)];
  let both = bothValid(x.validity, y.validity, length);
  if (skipNaN) both = bothValid(both, whereNumbers(x, y), length);
  const ranked = (keys: Doubles): Data => {
    const kept = maskRows(keys, both);
    const { offsets, rows } = groups?.layout ?? { offsets: Int32Array.of(0, length), rows: undefined };
    const found = asDoubles(ranks(rows ? take(kept, rows) : kept, offsets, "average", false));
    const out = rows ? allocate(Float64Array, length) : found;
    if (rows) for (let i = 0; i < length; i++) out[rows[i]] = found[i];
    for (let i = 0; i < length; i++) if (keys.values[i] !== keys.values[i]) out[i] = NaN;
    return floatData(out, both);
  };
  return correlations(ranked(x), ranked(y), groups, false);
}

/** Pearson's coefficient in each group. */
export function correlations(first: Data, second: Data, groups: Division, skipNaN: boolean): FloatData {
  const [moments, counts] = jointMoments(first, second, groups, skipNaN);
  const out = allocate(Float64Array, counts.length);
  for (let g = 0; g < out.length; g++) out[g] = coefficient(moments, STRIDE * g, counts[g]);
  return floatData(out, whereMoreThan(1, counts));
}

function coefficient(moments: Float64Array, at: number, n: number): number {
  const x = moments[at + X];
  const y = moments[at + Y];
  const xx = moments[at + XX] - (x / n) * x;
  const yy = moments[at + YY] - (y / n) * y;
  if (!(xx > 0 && yy > 0 && xx + yy < Infinity)) return NaN;
  // One square root makes the correlation of a column with itself exactly 1. Two are used where the product would
  // overflow or underflow.
  const spread = xx * yy > 1e-300 && xx * yy < Infinity ? Math.sqrt(xx * yy) : Math.sqrt(xx) * Math.sqrt(yy);
  return Math.max(-1, Math.min(1, (moments[at + XY] - (x / n) * y) / spread));
}

function whereNumbers(x: Doubles, y: Doubles): Validity {
  const validity = allValid(x.length);
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x.values[i]) || Number.isNaN(y.values[i])) setNull(validity, i);
  }
  return validity;
}

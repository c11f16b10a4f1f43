import { lostBy, restored } from "../statistics/compensation.js";
import type { Fold } from "./sliding.js";

/** Merges two summaries of the form `[count, sum, rounding error]`. */
function mergeSums(s: Float64Array, to: number, a: number, b: number): void {
  const total = s[a + 1] + s[b + 1];
  s[to + 2] = s[a + 2] + s[b + 2] + lostBy(total, s[a + 1], s[b + 1]);
  s[to + 1] = total;
}

/** Merges two summaries of the form `[count, mean, sum of squared deviations]` (Chan, Golub and LeVeque). */
function mergeMoments(s: Float64Array, to: number, a: number, b: number): void {
  const share = s[b] / (s[a] + s[b]);
  const distance = s[b + 1] - s[a + 1];
  s[to + 2] = s[a + 2] + s[b + 2] + distance * distance * s[a] * share;
  s[to + 1] = s[a + 1] + distance * share;
}

export const SUM: Fold = {
  merge: mergeSums,
  result: (count, sum, lost) => (count === 0 ? 0 : restored(sum, lost)),
};

export const MEAN: Fold = { merge: mergeSums, result: (count, sum, lost) => restored(sum, lost) / count };

export const MIN: Fold = {
  merge: (s, to, a, b) => (s[to + 1] = Math.min(s[a + 1], s[b + 1])),
  result: (_, least) => least,
};

export const MAX: Fold = {
  merge: (s, to, a, b) => (s[to + 1] = Math.max(s[a + 1], s[b + 1])),
  result: (_, greatest) => greatest,
};

/** The variance, passed through `finish`. */
export function spread(ddof: number, finish: (variance: number) => number): Fold {
  return { merge: mergeMoments, result: (count, _, squares) => finish(squares / (count - ddof)) };
}

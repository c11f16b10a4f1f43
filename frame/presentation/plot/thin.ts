import { extentOf, hasPlace, type Measure } from "../table/measure.js";

/** The points of some lines. `series` numbers the lines from 0. */
export interface Points {
  readonly x: Measure;
  readonly y: Measure;
  readonly series: Measure;
}

const [FIRST, LAST, LOW, HIGH, GAP, SLOTS] = [0, 1, 2, 3, 4, 5];

/**
 * The rows to draw, in order of `x`, and the total before thinning. Above `limit`, the x axis is divided into
 * intervals, and each line keeps its first, last, lowest and highest point in each. Unlike sampling, this keeps every
 * peak.
 */
export function thin({ x, y, series }: Points, limit: number): { rows: number[]; total: number } {
  const rows: number[] = [];
  let total = 0;
  for (let i = 0; i < x.length; i++) if (hasPlace(x, i) && ++total <= limit) rows.push(i);
  const inOrder = (a: number, b: number): number => x.values[a] - x.values[b] || a - b;
  if (total <= limit) return { rows: rows.sort(inOrder), total };

  const lines = extentOf(series).max + 1;
  const stretches = Math.max(1, Math.floor(limit / 4 / lines));
  const { min, max } = extentOf(x);
  const kept = new Int32Array(lines * stretches * SLOTS).fill(-1);
  for (let i = 0; i < x.length; i++) {
    if (!hasPlace(x, i)) continue;
    const share = max > min ? (x.values[i] - min) / (max - min) : 0;
    const at =
      (series.values[i] * stretches + Math.min(stretches - 1, Math.floor(share * stretches))) * SLOTS;
    if (!hasPlace(y, i)) kept[at + GAP] = i;
    else if (kept[at + FIRST] < 0) kept.fill(i, at, at + GAP);
    else {
      if (x.values[i] < x.values[kept[at + FIRST]]) kept[at + FIRST] = i;
      if (x.values[i] >= x.values[kept[at + LAST]]) kept[at + LAST] = i;
      if (y.values[i] < y.values[kept[at + LOW]]) kept[at + LOW] = i;
      if (y.values[i] > y.values[kept[at + HIGH]]) kept[at + HIGH] = i;
    }
  }
  // A gap is kept only if its interval has no values: a narrower gap would be too small to see.
  const drawn = kept.filter((row, slot) => row >= 0 && (slot % SLOTS !== GAP || kept[slot - GAP] < 0));
  return { rows: [...new Set(drawn)].sort(inOrder), total };
}

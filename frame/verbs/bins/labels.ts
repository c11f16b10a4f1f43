import { MS_PER_DAY } from "../../time/calendar.js";

/** Which edges the bins of `cut` hold. */
export interface Closed {
  /** Whether a bin holds its end and not its start. */
  readonly right: boolean;
  /** Whether the first and the last edge are both held, as they are for quantiles. */
  readonly ends: boolean;
}

function showTime(time: number): string {
  if (!Number.isFinite(time)) return String(time);
  const text = new Date(time).toISOString();
  return time % MS_PER_DAY === 0 ? text.split("T")[0] : text;
}

/** Computed edges get three decimals or digits, or as many more as tell them apart. */
function rounded(edges: readonly number[]): readonly number[] {
  for (let digits = 3; digits < 17; digits++) {
    const short = edges.map((edge) =>
      Number(Math.abs(edge) < 1 ? edge.toPrecision(digits) : edge.toFixed(digits)),
    );
    if (new Set(short).size === new Set(edges).size) return short;
  }
  return edges;
}

/** A different name for each bin, such as "[0, 18)". */
export function binLabels(edges: readonly number[], { right, ends }: Closed, areDates: boolean): string[] {
  let texts = areDates ? edges.map(showTime) : (ends ? rounded(edges) : edges).map(String);
  // Quantiles of times can lie less than a millisecond apart.
  if (new Set(texts).size < new Set(edges).size) texts = edges.map(String);
  return texts.slice(1).map((end, k) => {
    const open = !right || (ends && k === 0) ? "[" : "(";
    const close = right || (ends && k === edges.length - 2) ? "]" : ")";
    return `${open}${texts[k]}, ${end}${close}`;
  });
}

/** What rounding took from `total`, which is `a + b` (Knuth's two-sum). */
export function lostBy(total: number, a: number, b: number): number {
  const fromB = total - a;
  return a - (total - fromB) + (b - fromB);
}

/** A sum with what it lost put back. Once a sum is infinite, what it lost is NaN and means nothing. */
export function restored(sum: number, lost: number): number {
  return lost === lost ? sum + lost : sum;
}

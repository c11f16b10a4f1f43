/** The rounding error of `total = a + b` (Knuth's two-sum). */
export function lostBy(total: number, a: number, b: number): number {
  const fromB = total - a;
  return a - (total - fromB) + (b - fromB);
}

/** Adds the accumulated rounding error back to a sum. For an infinite sum the error is NaN, and is ignored. */
export function restored(sum: number, lost: number): number {
  return lost === lost ? sum + lost : sum;
}

/** The powers of ten that a float holds exactly. */
export const POWERS: Float64Array = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

const SPLIT = 2 ** 27 + 1;

/** What `a * b` loses by rounding, exactly (Dekker's product). */
export function productError(a: number, b: number): number {
  const aHigh = a * SPLIT - (a * SPLIT - a);
  const bHigh = b * SPLIT - (b * SPLIT - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

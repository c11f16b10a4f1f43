/** Where quantile `q` lies among `n` sorted values, counted from 0. A fraction lies between two of them. */
export type Position = (n: number, q: number) => number;

// The operations are in NumPy's order, because a different rounding could select a different value.

function plotted(alpha: number, beta: number): Position {
  return (n, q) => n * q + (alpha + q * (1 - alpha - beta)) - 1;
}

function roundToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const PICKING = {
  lower: (n, q) => Math.floor((n - 1) * q),
  higher: (n, q) => Math.ceil((n - 1) * q),
  nearest: (n, q) => roundToEven((n - 1) * q),
  inverted_cdf: (n, q) => Math.ceil(n * q - 1),
  closest_observation: (n, q) => roundToEven(n * q) - 1,
} satisfies Record<string, Position>;

const BLENDING = {
  linear: (n, q) => (n - 1) * q,
  midpoint: (n, q) => (Math.floor((n - 1) * q) + Math.ceil((n - 1) * q)) / 2,
  averaged_inverted_cdf: (n, q) => (Number.isInteger(n * q - 1) ? n * q - 0.5 : Math.ceil(n * q - 1)),
  interpolated_inverted_cdf: plotted(0, 1),
  hazen: plotted(0.5, 0.5),
  weibull: plotted(0, 0),
  median_unbiased: plotted(1 / 3, 1 / 3),
  normal_unbiased: plotted(3 / 8, 3 / 8),
} satisfies Record<string, Position>;

/** The methods whose result is one of the values. */
export type Picking = keyof typeof PICKING;
/** The methods whose result may lie between two values. */
export type Blending = keyof typeof BLENDING;
export type Interpolation = Picking | Blending;

export const POSITIONS: Readonly<Record<Interpolation, Position>> = { ...BLENDING, ...PICKING };
export const PICKING_METHODS: readonly string[] = Object.keys(PICKING);

/** The quantile's position, clamped to the values: near 0 and 1, some methods give one outside them. */
export function locateQuantile(position: Position, n: number, q: number): number {
  const at = position(n, q);
  return at > 0 ? (at < n - 1 ? at : n - 1) : 0;
}

/** The point at `share` of the way from `low` to `high`. */
export function blend(low: number, high: number, share: number): number {
  if (low === high) return low;
  const width = high - low;
  // This form gives the infinity if one end is infinite, and does not overflow if both ends are huge.
  if (!(width < Infinity)) return low * (1 - share) + high * share;
  return share < 0.5 ? low + width * share : high - width * (1 - share);
}

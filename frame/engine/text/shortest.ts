import { POWERS, productError } from "./powers.js";

const float = new Float64Array(1);
const bits = new Int32Array(float.buffer);
/** Far more than the rounding errors below, in units of the 17th digit. */
const DOUBT = 1e-6;

/** The first 9 and the last 8 of 17 digits, then the power of ten of the first digit. */
export const shortest: Int32Array = new Int32Array(3);

/**
 * Puts in `shortest` the digits that JavaScript prints for a float's size, padded with zeros: the fewest that read back
 * as the same float. Returns false for a size outside 1e-6 to 1e15, and where it is too close to call.
 */
export function findShortest(values: Float64Array, row: number): boolean {
  const size = (float[0] = Math.abs(values[row]));
  // Below a power of two, the next float is only half as far.
  if (!(size >= 1e-6 && size < 1e15) || (bits[0] | (bits[1] & 0xfffff)) === 0) return false;
  const exponent = bits[1] >> 20;
  // 1233 / 4096 is just below log10(2).
  let scale = Math.min(22, 16 - (((exponent - 1023) * 1233) >> 12));
  if (size * POWERS[scale] >= 1e17) scale--;
  const power = POWERS[scale];
  let high = Math.floor((size * power) / 1e8);
  const low = size * power - high * 1e8 + productError(size, power);
  bits[0] = 0;
  bits[1] = (exponent - 53) << 20;
  // A decimal reads back as this float if it is nearer than half the way to the next one.
  const reach = float[0] * power;
  for (let step = 100; step >= 1; step = (step / 10) | 0) {
    let rounded = Math.floor(low / step + 0.5) * step;
    const distance = Math.abs(rounded - low);
    if (distance > reach + DOUBT) continue;
    if (distance > reach - DOUBT || distance > step / 2 - DOUBT) return false;
    const carry = Math.floor(rounded / 1e8);
    high += carry;
    rounded -= carry * 1e8;
    shortest[0] = high;
    shortest[1] = rounded;
    shortest[2] = 16 - scale;
    return high >= 1e8 && high < 1e9;
  }
  return false;
}

import { type Data, floatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import type { Validity } from "../../storage/validity.js";

/** Single or double precision. Widening is exact, so a stored 0.1 of single precision shows its true digits. */
export function fromFloats(values: Float32Array | Float64Array, validity: Validity): Data {
  if (values instanceof Float64Array) return floatData(values, validity);
  const wide = allocate(Float64Array, values.length);
  wide.set(values);
  return floatData(wide, validity);
}

/** The bits of half-precision numbers. */
export function fromHalves(bits: ArrayLike<number>, validity: Validity): Data {
  return floatData(Float64Array.from(bits, halfValue), validity);
}

function halfValue(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const special = fraction ? NaN : Infinity;
  const size =
    exponent === 31 ? special : exponent === 0 ? fraction / 2 ** 14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits & 0x8000 ? -size : size;
}

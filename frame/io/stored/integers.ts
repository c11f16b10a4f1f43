import { bigintData, type Data, floatData, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { objectData } from "../../storage/object-data.js";
import { isValid, type Validity } from "../../storage/validity.js";
import type { Place } from "./place.js";

const HIGH_UNIT = 2 ** 32;
const SAFE_HIGH = 2 ** 21;

/** The same memory as 32-bit words, the low word of each value first. Loops over them make no bigints. */
export function wordsOf(values: ArrayBufferView): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength >>> 2);
}

/** The 64-bit integer that starts at word `at`. It is exact up to 2^53. */
export function int64At(words: Int32Array, at: number): number {
  return words[at + 1] * HIGH_UNIT + (words[at] >>> 0);
}

export function wantsBigInts(place: Place): boolean {
  return place.options.integers === "bigint" || place.mark === "bigint";
}

/** Integers of at most 32 bits. */
export function fromSmallIntegers(values: ArrayLike<number>, validity: Validity): Data {
  if (values instanceof Int32Array) return intData(values, validity);
  const large = values instanceof Uint32Array && values.some((value) => value >= 2 ** 31);
  const out = large ? allocate(Float64Array, values.length) : allocate(Int32Array, values.length);
  out.set(values);
  return out instanceof Int32Array ? intData(out, validity) : floatData(out, validity);
}

/** 64-bit integers, in the narrowest of `int`, `float` and `bigint` that is exact for all. */
export function fromInt64(place: Place, words: Int32Array, validity: Validity, signed: boolean = true): Data {
  const length = words.length / 2;
  let small = true;
  let safe = !wantsBigInts(place);
  for (let i = 0; i < length; i++) {
    const high = words[2 * i + 1];
    if ((high === words[2 * i] >> 31 && (signed || high === 0)) || !isValid(validity, i)) continue;
    if (high < 0 && !signed) {
      const unsigned = new BigUint64Array(words.buffer, words.byteOffset, length);
      return objectData(Array.from(unsigned, (value, row) => (isValid(validity, row) ? value : null)));
    }
    small = false;
    safe &&= Math.abs(high) < SAFE_HIGH || Number.isSafeInteger(int64At(words, 2 * i));
  }
  if (!safe) return bigintData(new BigInt64Array(words.buffer, words.byteOffset, length), validity);
  if (small) {
    const ints = allocate(Int32Array, length);
    for (let i = 0; i < length; i++) ints[i] = words[2 * i];
    return intData(ints, validity);
  }
  const floats = allocate(Float64Array, length);
  for (let i = 0; i < length; i++) floats[i] = int64At(words, 2 * i);
  return floatData(floats, validity);
}

/** Integers of any size. Those beyond 64 bits make an `object` column of bigints. */
export function fromBigInts(place: Place, values: (bigint | null)[], validity: Validity): Data {
  if (values.some((value) => value !== null && BigInt.asIntN(64, value) !== value)) return objectData(values);
  return fromInt64(place, wordsOf(BigInt64Array.from(values, (value) => value ?? 0n)), validity);
}

/** The signed integer in `width` words from `at` on. */
export function bigintAt(words: Int32Array, at: number, width: number): bigint {
  let value = BigInt(words[at + width - 1]);
  for (let k = width - 2; k >= 0; k--) value = (value << 32n) | BigInt(words[at + k] >>> 0);
  return value;
}

/** The same as a number, or NaN if it needs more than 64 bits. */
export function numberAt(words: Int32Array, at: number, width: number): number {
  if (width === 1) return words[at];
  for (let k = 2; k < width; k++) if (words[at + k] !== words[at + 1] >> 31) return NaN;
  return int64At(words, at);
}

import { type Data, floatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { bigintAt, fromBigInts, fromInt64, numberAt } from "./integers.js";
import type { Place } from "./place.js";
import { fromTexts } from "./texts.js";

/** Up to 15 digits, the nearest double prints as the same digits. Powers of ten are exact up to 10^22. */
const SURE_DIGITS = 1e15;
const SURE_SCALE = 22;

/** Decimals as signed integers of `width` words each, to be divided by 10^scale. Words that are `disposable` may be overwritten. */
export function fromDecimals(
  place: Place,
  words: Int32Array,
  width: number,
  scale: number,
  validity: Validity,
  disposable: boolean = false,
): Data {
  const length = words.length / width;
  const asText = place.options.decimals === "string";
  if (!Number.isInteger(scale) || Math.abs(scale) > 1000)
    throw place.error(`has a decimal scale of ${scale}`);
  if (!asText && scale > 0 && scale <= SURE_SCALE) {
    const divisor = Number(`1e${scale}`);
    const numbers =
      width === 2 && areShort(words)
        ? divideShort(
            words,
            divisor,
            disposable
              ? new Float64Array(words.buffer, words.byteOffset, length)
              : allocate(Float64Array, length),
          )
        : divide(words, width, divisor, validity);
    if (numbers) return floatData(numbers, validity);
  }
  const longs = scale === 0 && !place.options.decimals && asInt64(words, width, validity);
  if (longs) return fromInt64(place, longs, validity);
  const integers = Array.from({ length }, (_, i) =>
    isValid(validity, i) ? bigintAt(words, i * width, width) : null,
  );
  if (scale === 0 && !place.options.decimals) return fromBigInts(place, integers, validity);
  const texts = integers.map((value) => (value === null ? null : decimalText(value, scale)));
  return fromDecimalTexts(place, texts, validity);
}

/** DuckDB's sums of integers have 128 bits, but nearly always fit in 64. */
function asInt64(words: Int32Array, width: number, validity: Validity): Int32Array | null {
  const out = allocate(Int32Array, (2 * words.length) / width);
  for (let i = 0; i < out.length / 2; i++) {
    if (Number.isNaN(numberAt(words, i * width, width)) && isValid(validity, i)) return null;
    out[2 * i] = words[i * width];
    out[2 * i + 1] = width === 1 ? words[i] >> 31 : words[i * width + 1];
  }
  return out;
}

/** Whether all 64-bit integers are within 2^49, and so have at most 15 digits. */
function areShort(words: Int32Array): boolean {
  let bits = 0;
  for (let i = 1; i < words.length; i += 2) bits |= words[i] ^ (words[i] >> 31);
  return bits < 2 ** 17;
}

function divideShort(words: Int32Array, divisor: number, out: Float64Array): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = (words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0)) / divisor;
  return out;
}

function divide(words: Int32Array, width: number, divisor: number, validity: Validity): Float64Array | null {
  const out = allocate(Float64Array, words.length / width);
  for (let i = 0; i < out.length; i++) {
    const unscaled = numberAt(words, i * width, width);
    if (Math.abs(unscaled) < SURE_DIGITS) out[i] = unscaled / divisor;
    else if (isValid(validity, i)) return null;
  }
  return out;
}

/** Decimals in plain notation: numbers if each one prints back as the same digits, else the text itself. */
export function fromDecimalTexts(place: Place, texts: readonly (string | null)[], validity: Validity): Data {
  const { decimals } = place.options;
  const inexact = decimals ? undefined : texts.find((text) => text !== null && !survives(text));
  if (decimals !== "string" && inexact === undefined) {
    return floatData(Float64Array.from(texts, Number), validity);
  }
  if (inexact !== undefined) {
    const advice = place.advice('decimals: "number"', "cast it to double");
    place.notify(`is read as text, since a number cannot hold ${inexact} exactly. To round it, ${advice}.`);
  }
  return fromTexts(texts, validity);
}

function decimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function survives(text: string): boolean {
  return text.length <= 15 || significant(Number(text).toExponential()) === significant(text);
}

function significant(text: string): string {
  return text.replace(/e.*|[-.]/g, "").replace(/^0+|0+$/g, "");
}

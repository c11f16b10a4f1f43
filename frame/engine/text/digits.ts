// Numbers and times as bytes. The usual values are spelt from a table, and the others by JavaScript's own functions.
// The functions take an array and a position, since V8 would allocate an object for each float that is passed.
import { MS_PER_DAY, packedDate } from "../../time/calendar.js";
import type { ByteBuffer } from "./byte-buffer.js";
import { findShortest, shortest } from "./shortest.js";

const MINUS = 45;
const ZEROS = 0x30303030;
/** The first instants of the years 0 and 10000. Between them, a year has four digits. */
const FIRST_TIME = -62_167_219_200_000;
const END_TIME = 253_402_300_800_000;

/** The four digits of each number below 10,000, with the first in the lowest byte. */
const DIGITS = new Int32Array(10_000);
for (let n = 0; n < DIGITS.length; n++)
  DIGITS[n] = ZEROS + ((n / 1000) | 0) + (((n / 100) % 10) << 8) + (((n / 10) % 10) << 16) + ((n % 10) << 24);

/** Digits alone would read back as a `bigint` from 2^53 on, and -0 would lose its sign. */
export function floatText(value: number): string {
  if (value === 0) return 1 / value < 0 ? "-0.0" : "0";
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

/** Stores a number below 10,000 without its leading zeros, and gives the position after it. */
function putShort(view: DataView, at: number, n: number): number {
  const zeros = ((n - 10) >>> 31) + ((n - 100) >>> 31) + ((n - 1000) >>> 31);
  view.setInt32(at, DIGITS[n] >> (8 * zeros), true);
  return at + 4 - zeros;
}

function putEight(view: DataView, at: number, n: number): number {
  const high = (n / 10_000) | 0;
  view.setInt32(at, DIGITS[high], true);
  view.setInt32(at + 4, DIGITS[n - high * 10_000], true);
  return at + 8;
}

/** As `putShort`, for a number below 10^8. */
function putMedium(view: DataView, at: number, n: number): number {
  if (n < 10_000) return putShort(view, at, n);
  const high = (n / 10_000) | 0;
  const next = putShort(view, at, high);
  view.setInt32(next, DIGITS[n - high * 10_000], true);
  return next + 4;
}

/** Appends `high * 10^8 + low`. */
function writeWhole(out: ByteBuffer, negative: boolean, high: number, low: number): void {
  out.reserve(32);
  const { view } = out;
  view.setUint8(out.at, MINUS);
  const at = negative ? out.at + 1 : out.at;
  out.at = high === 0 ? putMedium(view, at, low) : putEight(view, putMedium(view, at, high), low);
}

export function writeInt(out: ByteBuffer, values: Int32Array | Float64Array, row: number): void {
  const size = Math.abs(values[row]);
  const high = (size / 1e8) | 0;
  writeWhole(out, values[row] < 0, high, (size - high * 1e8) | 0);
}

/** Appends what `floatText` gives, with the byte `mark` for its point. */
export function writeFloat(out: ByteBuffer, values: Float64Array, row: number, mark: number): void {
  const size = Math.abs(values[row]);
  const whole = Math.floor(size);
  const scale = size < 1e7 ? 1e8 : size < 1e11 ? 1e4 : 1;
  const scaled = Math.floor(size * scale + 0.5);
  // No two decimals of at most 15 digits round to the same float, so one that rounds to this float is its shortest text.
  if (!(size >= 1e-6 && size < 1e15 && scaled / scale === size)) {
    if (findShortest(values, row)) return writeShortest(out, values[row] < 0, mark);
    const text = floatText(values[row]);
    return out.text(mark === 46 ? text : text.replace(".", String.fromCharCode(mark)));
  }
  const high = (whole / 1e8) | 0;
  writeWhole(out, values[row] < 0, high, (whole - high * 1e8) | 0);
  if (whole === size) return;
  const { view, at } = out;
  view.setUint8(at, mark);
  putEight(view, at + 1, ((scaled - whole * scale) * (1e8 / scale)) | 0);
  const lastWord = view.getInt32(at + 5, true) === ZEROS ? at + 1 : at + 5;
  out.at = lastWord + 4 - (Math.clz32(view.getInt32(lastWord, true) ^ ZEROS) >> 3);
}

/** Appends the digits in `shortest`, which have a fraction. */
function writeShortest(out: ByteBuffer, negative: boolean, mark: number): void {
  out.reserve(32);
  const { view } = out;
  view.setUint8(out.at, MINUS);
  const start = negative ? out.at + 1 : out.at;
  const exponent = shortest[2];
  view.setInt32(start, ZEROS, true);
  view.setInt32(start + 4, ZEROS, true);
  // The digits start one place late, and those before the mark then move up to make room for it.
  const first = start + 1 + Math.max(0, -exponent);
  const lead = (shortest[0] / 1e8) | 0;
  view.setUint8(first, 48 + lead);
  let end = putEight(view, putEight(view, first + 1, shortest[0] - lead * 1e8), shortest[1]);
  for (let k = 0; k <= exponent; k++) view.setUint8(start + k, view.getUint8(start + k + 1));
  view.setUint8(start + 1 + Math.max(0, exponent), mark);
  while (view.getUint8(end - 1) === 48) end--;
  out.at = end;
}

/** Stores a separator and two digits. */
function putPair(view: DataView, at: number, separator: number, n: number): void {
  view.setInt32(at, ((DIGITS[n] >> 16) << 8) | separator, true);
}

/** Appends an ISO 8601 date, such as `2024-03-04`. */
export function writeDate(out: ByteBuffer, values: Float64Array, row: number): void {
  const ms = values[row];
  if (!(ms >= FIRST_TIME && ms < END_TIME))
    return out.text(new Date(Math.floor(ms)).toISOString().slice(0, -14));
  const date = packedDate(Math.floor(Math.floor(ms) / MS_PER_DAY) | 0);
  const months = (date >> 5) + 1970 * 12;
  const year = (months / 12) | 0;
  out.reserve(10);
  const { view, at } = out;
  view.setInt32(at, DIGITS[year], true);
  putPair(view, at + 4, MINUS, months - year * 12 + 1);
  putPair(view, at + 7, MINUS, date & 31);
  out.at = at + 10;
}

/** Appends ISO 8601 in UTC, with as many digits below the millisecond as it takes to read back the same. */
export function writeTimestamp(out: ByteBuffer, values: Float64Array, row: number): void {
  writeDate(out, values, row);
  const ms = values[row];
  const whole = Math.floor(ms);
  const ofDay = (whole - Math.floor(whole / MS_PER_DAY) * MS_PER_DAY) | 0;
  const seconds = (ofDay / 1000) | 0;
  out.reserve(20);
  const { view } = out;
  let { at } = out;
  putPair(view, at, 84, (seconds / 3600) | 0);
  putPair(view, at + 3, 58, ((seconds / 60) | 0) % 60);
  putPair(view, at + 6, 58, seconds % 60);
  view.setInt32(at + 9, (DIGITS[ofDay % 1000] & ~255) | 46, true);
  at += 13;
  if (whole !== ms) {
    const micros = Math.round((ms - whole) * 1e3);
    const exact = micros < 1e3 && whole + micros / 1e3 === ms;
    const nanos = (exact ? micros * 1000 : Math.min(999_999, Math.round((ms - whole) * 1e6))) | 0;
    view.setInt32(at, DIGITS[(nanos / 1000) | 0] >> 8, true);
    view.setInt32(at + 3, DIGITS[nanos % 1000] >> 8, true);
    at += exact ? 3 : 6;
  }
  view.setUint8(at, 90);
  out.at = at + 1;
}

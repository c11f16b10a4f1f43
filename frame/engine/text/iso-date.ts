import { clockTime, midnightOf, withNanoseconds } from "../../time/calendar.js";

/** Two digits, or a number too large for any field. */
function pair(bytes: Buffer, at: number): number {
  const [tens, ones] = [bytes[at] - 48, bytes[at + 1] - 48];
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 1e6;
}

/** The instant of a date such as `2024-03-04` or `2024-03-04T05:06:07.089+01:00`, or NaN for any other text. */
export function isoInstant(bytes: Buffer, start: number, end: number): number {
  if (end - start < 10 || bytes[start + 4] !== 45 || bytes[start + 7] !== 45) return NaN;
  const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
  const midnight = year > 9999 ? NaN : midnightOf(year, pair(bytes, start + 5), pair(bytes, start + 8));
  if (end === start + 10) return midnight;
  if ((bytes[start + 10] !== 84 && bytes[start + 10] !== 32) || bytes[start + 13] !== 58) return NaN;
  let at = start + 16;
  let [seconds, nanoseconds, zone] = [0, 0, 0];
  if (at < end && bytes[at] === 58) {
    seconds = pair(bytes, at + 1);
    at += 3;
    if (at + 1 < end && bytes[at] === 46 && bytes[at + 1] >= 48 && bytes[at + 1] <= 57) {
      for (let unit = 1e8; ++at < end && bytes[at] >= 48 && bytes[at] <= 57; unit = Math.floor(unit / 10)) {
        nanoseconds += (bytes[at] - 48) * unit;
      }
    }
  }
  if (at + 1 === end && bytes[at] === 90) at++;
  else if (at + 6 === end && (bytes[at] === 43 || bytes[at] === 45) && bytes[at + 3] === 58) {
    zone = (44 - bytes[at]) * clockTime(pair(bytes, at + 1), pair(bytes, at + 4), 0);
    at = end;
  }
  if (at !== end) return NaN;
  return withNanoseconds(
    midnight + clockTime(pair(bytes, start + 11), pair(bytes, start + 14), seconds) - zone,
    nanoseconds,
  );
}

/** Whether a text that `isoInstant` has read names its zone. */
export function isoHasOffset(bytes: Buffer, start: number, end: number): boolean {
  return bytes[end - 1] === 90 || (end - start > 16 && (bytes[end - 6] === 43 || bytes[end - 6] === 45));
}

import { MS_PER_DAY } from "./calendar.js";

/** Excel counts days, and 1970 begins on this one. */
export const DAY_OF_1970: number = 25_569;
export const FIRST_DAY_OF_10000: number = 2_958_466;
const DAYS_TO_1904 = 1462;

/** The clock time of one of Excel's serial numbers. */
export function clockOfSerial(serial: number, from1904: boolean = false): number {
  // Excel takes 1900 for a leap year.
  const shift = from1904 ? DAYS_TO_1904 : serial > 0 && serial < 60 ? 1 : 0;
  return Math.round(serial * MS_PER_DAY) + (shift - DAY_OF_1970) * MS_PER_DAY;
}

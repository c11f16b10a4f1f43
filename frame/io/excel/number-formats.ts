import { MS_PER_DAY } from "../../time/calendar.js";
import { clockOfSerial, DAY_OF_1970, FIRST_DAY_OF_10000 } from "../../time/excel-serial.js";
import { clockText } from "../stored/times.js";

/** A cell holds a number, and only its format says what that means. A count stands for that many digits, with leading zeros. */
export type NumberKind = "number" | "date" | "clock" | "duration" | number;

export function numberKind(id: number, code: string | undefined): NumberKind {
  if (code === undefined) return builtInKind(id);
  const [bare] = code.replace(/"[^"]*"|[\\_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]|general/gi, "").split(";");
  if (/^0{2,}$/.test(code)) return code.length;
  if (bare.includes("[")) return "duration";
  if (/[dy]/i.test(bare)) return "date";
  if (/[hs]/i.test(bare)) return "clock";
  return /m/i.test(bare) && !/[0#]/.test(bare) ? "date" : "number";
}

/** Numbers 27 to 58 are the dates and times of East Asian versions, and 71 to 81 those of the Thai one. */
function builtInKind(id: number): NumberKind {
  const within = (...ends: number[]): boolean =>
    ends.some((end, k) => k % 2 === 0 && id >= end && id <= ends[k + 1]);
  if (id === 46 || id === 79) return "duration";
  if (within(18, 21, 32, 33, 45, 47, 75, 76, 78, 80)) return "clock";
  return within(14, 22, 27, 36, 50, 58, 71, 81) ? "date" : "number";
}

export function numberCell(value: number, kind: NumberKind, from1904: boolean): number | string | Date {
  if (kind === "number") return value;
  if (typeof kind === "number")
    return Number.isSafeInteger(value) && value >= 0 ? String(value).padStart(kind, "0") : value;
  const ms = Math.round(value * MS_PER_DAY);
  if (kind === "duration") return ms;
  if (value >= 0 && value < 1 && (kind === "clock" || !from1904)) return clockText(ms, 3);
  if (Math.abs(value) >= FIRST_DAY_OF_10000) return value;
  return new Date(clockOfSerial(value, from1904));
}

/** Excel's number for a time, or nothing outside the years in which all programs agree on it. */
export function serialOf(ms: number): number | undefined {
  const serial = (ms + DAY_OF_1970 * MS_PER_DAY) / MS_PER_DAY;
  return serial >= 61 && serial < FIRST_DAY_OF_10000 ? serial : undefined;
}

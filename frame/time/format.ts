import { dayOf, MONTH_NAMES, WEEKDAY_NAMES } from "./calendar.js";
import { PARTS, sinceMidnight } from "./parts.js";
import { hasTimeOfDay, oncePerPattern, type PatternLetter, splitPattern } from "./pattern.js";
import type { Zone } from "./zone.js";

type FieldPrinter = (clock: number, offset: number) => string;

const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, "0"));

function digits(value: number, width: number): string {
  if (value < 0) return `-${digits(-value, width)}`;
  return width === 2 && value < 100 ? TWO_DIGITS[value] : String(value).padStart(width, "0");
}

const number =
  (part: (clock: number) => number) =>
  (width: number): FieldPrinter =>
  (clock) =>
    digits(part(clock), width);

const year = (part: (clock: number) => number) => (width: number) =>
  number(width === 2 ? (clock) => Math.abs(part(clock)) % 100 : part)(width);

function name(part: (clock: number) => number, names: readonly string[], width: number): FieldPrinter {
  const shown = names.map((each) => (width === 4 ? each : each.slice(0, 3)));
  return (clock) => shown[part(clock) - 1];
}

/** `+01`, `+0100` or `+01:00`. The seconds of an offset from before standard time are shown too. */
function offsetText(offset: number, width: number): string {
  const size = Math.abs(offset);
  const fields = [PARTS.hour(size), PARTS.minute(size), PARTS.second(size)];
  const shown = fields.slice(0, fields[2] ? 3 : fields[1] || width > 1 ? 2 : 1);
  return (offset < 0 ? "-" : "+") + shown.map((field) => TWO_DIGITS[field]).join(width === 3 ? ":" : "");
}

const PRINTERS: Readonly<Record<PatternLetter, (width: number) => FieldPrinter>> = {
  y: year(PARTS.year),
  Y: year(PARTS.weekYear),
  Q: (width) => (width === 3 ? (clock) => `Q${PARTS.quarter(clock)}` : number(PARTS.quarter)(width)),
  M: (width) => (width > 2 ? name(PARTS.month, MONTH_NAMES, width) : number(PARTS.month)(width)),
  w: number(PARTS.week),
  d: number(PARTS.day),
  D: number(PARTS.dayOfYear),
  E: (width) => name(PARTS.weekday, WEEKDAY_NAMES, width),
  e: number(PARTS.weekday),
  a: () => (clock) => (PARTS.hour(clock) < 12 ? "AM" : "PM"),
  H: number(PARTS.hour),
  h: number((clock) => PARTS.hour(clock) % 12 || 12),
  m: number(PARTS.minute),
  s: number(PARTS.second),
  S: (width) => (clock) =>
    digits(sinceMidnight(clock) % 1000, 3)
      .padEnd(width, "0")
      .slice(0, width),
  X: (width) => (_, offset) => (offset === 0 ? "Z" : offsetText(offset, width)),
  x: (width) => (_, offset) => offsetText(offset, width),
  Z: () => (_, offset) => offsetText(offset, 2),
};

export type TimePrinter = (instant: number, zone: Zone) => string;

/** The texts of this many days in a row are kept. */
const KEPT_DAYS = 1 << 12;

/** A function that prints instants by a pattern, with English names. */
export const timePrinter: typeof compilePrinter = oncePerPattern(compilePrinter);

function compilePrinter(verb: string, pattern: unknown): TimePrinter {
  const pieces = splitPattern(verb, pattern);
  const printers = pieces.map((piece) =>
    typeof piece === "string" ? piece : PRINTERS[piece.letter](piece.width),
  );
  const print = (clock: number, offset: number): string => {
    let text = "";
    for (const each of printers) text += typeof each === "string" ? each : each(clock, offset);
    return text;
  };
  if (hasTimeOfDay(pieces)) return (instant, zone) => print(zone.clockAt(instant), zone.offsetAt(instant));
  const [days, texts] = [new Float64Array(KEPT_DAYS).fill(NaN), new Array<string>(KEPT_DAYS).fill("")];
  return (instant, zone) => {
    const clock = zone.clockAt(instant);
    const day = dayOf(clock);
    const slot = day & (KEPT_DAYS - 1);
    if (days[slot] !== day) {
      days[slot] = day;
      texts[slot] = print(clock, 0);
    }
    return texts[slot];
  };
}

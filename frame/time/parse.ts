import { showValue, TypeframeError } from "../messages/error.js";
import {
  clockTime,
  midnightOf,
  MONTH_NAMES,
  MS_PER_DAY,
  WEEKDAY_NAMES,
  withNanoseconds,
} from "./calendar.js";
import { PARTS } from "./parts.js";
import {
  hasTimeOfDay,
  oncePerPattern,
  patternError,
  type PatternField,
  type PatternLetter,
  type PatternPiece,
  splitPattern,
} from "./pattern.js";
import { offsetIn, type Zone } from "./zone.js";

export interface FirstYearOption {
  /** Where two-digit years start: with 1930, `47` is 1947 and `29` is 2029. The default is 1969. */
  readonly firstYear?: number;
}

export const FIRST_YEAR: number = 1969;

export function requireFirstYear(verb: string, firstYear: unknown = FIRST_YEAR): number {
  if (Number.isInteger(firstYear) && (firstYear as number) >= 100 && (firstYear as number) <= 9900)
    return firstYear as number;
  throw new TypeframeError(verb, `firstYear must be a year such as 1930, but is ${showValue(firstYear)}`);
}

/** The year from `firstYear` on that ends in these two digits. */
export function fullYear(twoDigits: number, firstYear: number): number {
  return firstYear + ((twoDigits - (firstYear % 100) + 100) % 100);
}

/** Reads the texts of one pattern. */
export interface TimeParser {
  /** Whether the pattern has a time of day, and not only a date. */
  readonly hasTime: boolean;
  readonly hasOffset: boolean;
  /** The instant, or NaN if the text does not fit. `zone` is for a text without an offset. */
  read(text: string, zone: Zone, firstYear: number): number;
}

/** A field's regular expression, and the number that its text stands for. */
type FieldReader = readonly [source: string, value: (text: string) => number];

function named(names: readonly string[]): FieldReader {
  const starts = names.map((name) => name.slice(0, 3).toLowerCase());
  return [[...names, ...starts].join("|"), (text) => starts.indexOf(text.slice(0, 3).toLowerCase()) + 1];
}

/** A number may lack its leading zero, unless it touches another number as in `yyyyMMdd`. */
function fieldReader({ letter, width }: PatternField, touches: boolean): FieldReader {
  if (letter === "M" && width > 2) return named(MONTH_NAMES);
  if (letter === "E") return named(WEEKDAY_NAMES);
  if (letter === "Q" && width === 3) return ["Q\\d", (text) => Number(text[1])];
  if (letter === "a") return ["[ap]m", (text) => (/^p/i.test(text) ? 12 : 0)];
  if ("XxZ".includes(letter)) return ["Z|[+-](?:[01]\\d|2[0-3])(?::?[0-5]\\d){0,2}", offsetIn];
  if (letter === "S") return ["\\d{1,9}", (text) => Number(text.padEnd(9, "0"))];
  if ("yY".includes(letter)) return [width === 1 ? "\\d{4}" : `\\d{${width}}`, Number];
  return [touches && width > 1 ? `\\d{${width}}` : `\\d{1,${letter === "D" ? 3 : 2}}`, Number];
}

function isNumber(piece: PatternPiece | undefined): boolean {
  if (typeof piece !== "object" || "EaXxZ".includes(piece.letter)) return false;
  return piece.width < 3 || !"MQ".includes(piece.letter);
}

type Fields = Record<PatternLetter, number>;

/** The midnight of the day that the fields name, or NaN if there is none or they contradict each other. */
function midnightIn({ y, Y, Q, M, w, d, D, E, e }: Fields): number {
  const weekday = E >= 0 ? E : e;
  let midnight: number;
  if (y < 0) {
    const fourth = midnightOf(Y, 1, 4);
    midnight = fourth + (7 * (w - 1) + Math.abs(weekday) - PARTS.weekday(fourth)) * MS_PER_DAY;
  } else if (D >= 0) midnight = midnightOf(y, 1, 1) + (D - 1) * MS_PER_DAY;
  else midnight = midnightOf(y, M >= 0 ? M : Q >= 0 ? 3 * Q - 2 : 1, Math.abs(d));
  const agrees =
    (D < 0 || (PARTS.dayOfYear(midnight) === D && (M < 0 || PARTS.month(midnight) === M))) &&
    (Q < 0 || PARTS.quarter(midnight) === Q) &&
    (w < 0 || PARTS.week(midnight) === w) &&
    (weekday < 0 || PARTS.weekday(midnight) === weekday);
  return agrees ? midnight : NaN;
}

export const timeParser: typeof compileParser = oncePerPattern(compileParser);

function compileParser(verb: string, pattern: unknown): TimeParser {
  const pieces = splitPattern(verb, pattern);
  const fields = pieces.filter((piece) => typeof piece !== "string");
  const has = (letters: string): boolean => fields.some(({ letter }) => letters.includes(letter));
  const wrong = (problem: string): TypeframeError => patternError(verb, pattern as string, problem);
  if (!has("yY")) throw wrong("has no year");
  if (has("h") && !has("a"))
    throw wrong("has hours from 1 to 12 (h) without AM or PM (a). For 0 to 23, write HH");
  if (has("w") && !has("YdD")) throw wrong("has an ISO week (w) without the week's year (YYYY)");
  const values: FieldReader[1][] = [];
  const sources = pieces.map((piece, k) => {
    if (typeof piece === "string") return piece.replace(/[^\w\s]/g, "\\$&").replace(/\s+/g, "\\s+");
    const [source, value] = fieldReader(piece, isNumber(pieces[k - 1]) || isNumber(pieces[k + 1]));
    values.push(value);
    return `(${source})`;
  });
  const expression = new RegExp(`^\\s*${sources.join("")}\\s*$`, "i");
  const shortYear = fields.find(({ letter, width }) => "yY".includes(letter) && width === 2)?.letter;
  const hasOffset = has("XxZ");
  // -1 stands for a field that the pattern lacks. Every text writes the same fields, so one object serves all.
  const f: Fields = {
    y: -1,
    Y: -1,
    Q: -1,
    M: -1,
    w: -1,
    d: -1,
    D: -1,
    E: -1,
    e: -1,
    h: -1,
    a: 0,
    H: 0,
    m: 0,
    s: 0,
    S: 0,
    X: 0,
    x: 0,
    Z: 0,
  };
  return {
    hasTime: hasTimeOfDay(pieces),
    hasOffset,
    read(text, zone, firstYear) {
      const match = expression.exec(text);
      if (!match) return NaN;
      for (let k = 0; k < fields.length; k++) f[fields[k].letter] = values[k](match[k + 1]);
      if (shortYear) f[shortYear] = fullYear(f[shortYear], firstYear);
      const hours = f.h < 0 ? (f.a > f.H ? NaN : f.H) : f.h > 12 ? NaN : (f.h % 12) + f.a;
      const clock = midnightIn(f) + clockTime(hours, f.m, f.s);
      if (Number.isNaN(clock)) return NaN;
      return withNanoseconds(hasOffset ? clock - (f.X || f.x || f.Z) : zone.instantAt(clock), f.S);
    },
  };
}

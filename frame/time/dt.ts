import { showValue, TypeframeError } from "../messages/error.js";
import { addTime, diffTimes } from "./add.js";
import { MAX_INSTANT } from "./calendar.js";
import type { DateFunctions } from "./dt-types.js";
import { requireSignedSpan, requireSpan } from "./duration.js";
import { zoneIn } from "./find-zone.js";
import { floorTime } from "./floor.js";
import { timePrinter } from "./format.js";
import { type FirstYearOption, requireFirstYear, timeParser } from "./parse.js";
import { type PartName, PARTS } from "./parts.js";

function instantIn(verb: string, value: unknown): number {
  const instant = value instanceof Date ? value.getTime() : NaN;
  if (!Number.isNaN(instant)) return instant;
  const hint =
    typeof value === "string"
      ? "Read the text with dt.parse(...), or its column with parse(...)."
      : typeof value === "object" && !(value instanceof Date)
        ? `Call it for each row, as in df.add("x", r => ${verb}(r.at, ...)).`
        : undefined;
  throw new TypeframeError(verb, `expected a Date, but got ${showValue(value)}`, { hint });
}

function dateAt(verb: string, instant: number): Date {
  if (Math.abs(instant) <= MAX_INSTANT) return new Date(Math.floor(instant));
  throw new TypeframeError(verb, "the result lies outside the years that a Date can hold");
}

/** Compiles each pattern once, however many rows use it. */
function byPattern<R>(verb: string, compile: (verb: string, pattern: unknown) => R): (pattern: unknown) => R {
  const known = new Map<unknown, R>();
  return (pattern) => {
    if (known.size > 1000) known.clear();
    return known.get(pattern) ?? known.set(pattern, compile(verb, pattern)).get(pattern)!;
  };
}

const printerFor = byPattern("dt.format", timePrinter);
const parserFor = byPattern("dt.parse", timeParser);

function partFunction(name: PartName): (date: unknown, options?: unknown) => number | null {
  const [verb, part] = [`dt.${name}`, PARTS[name]];
  return (date, options) => {
    const zone = zoneIn(verb, options);
    return date == null ? null : part(zone.clockAt(instantIn(verb, date)));
  };
}

/**
 * Functions of dates and times. Each gives null for null, and works in UTC unless it gets a `zone`.
 * @example
 * dt.format(dt.floor(new Date(), "month", { zone: "Europe/Berlin" }), "yyyy-MM", { zone: "Europe/Berlin" });
 */
export const dt: DateFunctions = Object.freeze({
  ...Object.fromEntries(Object.keys(PARTS).map((name) => [name, partFunction(name as PartName)])),
  floor(date: unknown, span: unknown, options?: unknown): Date | null {
    const verb = "dt.floor";
    const period = requireSpan(verb, span);
    const zone = zoneIn(verb, options);
    return date == null ? null : dateAt(verb, floorTime(instantIn(verb, date), period, zone));
  },
  add(date: unknown, span: unknown, options?: unknown): Date | null {
    const verb = "dt.add";
    const step = requireSignedSpan(verb, span);
    const zone = zoneIn(verb, options);
    return date == null ? null : dateAt(verb, addTime(instantIn(verb, date), step, zone));
  },
  diff(later: unknown, earlier: unknown, span: unknown, options?: unknown): number | null {
    const verb = "dt.diff";
    const step = requireSpan(verb, span);
    const zone = zoneIn(verb, options);
    if (later == null || earlier == null) return null;
    return diffTimes(instantIn(verb, later), instantIn(verb, earlier), step, zone);
  },
  same(a: unknown, b: unknown, span: unknown = "millisecond", options?: unknown): boolean | null {
    const verb = "dt.same";
    const period = requireSpan(verb, span);
    const zone = zoneIn(verb, options);
    if (a == null || b == null) return null;
    return floorTime(instantIn(verb, a), period, zone) === floorTime(instantIn(verb, b), period, zone);
  },
  format(date: unknown, pattern: unknown, options?: unknown): string | null {
    const print = printerFor(pattern);
    const zone = zoneIn("dt.format", options);
    return date == null ? null : print(instantIn("dt.format", date), zone);
  },
  parse(text: unknown, pattern: unknown, options?: FirstYearOption): Date | null {
    const verb = "dt.parse";
    const parser = parserFor(pattern);
    const zone = zoneIn(verb, options, ["zone", "firstYear"]);
    const firstYear = requireFirstYear(verb, options?.firstYear);
    if (text == null) return null;
    if (typeof text !== "string")
      throw new TypeframeError(verb, `expected a string, but got ${showValue(text)}`);
    const instant = parser.read(text, zone, firstYear);
    if (!Number.isNaN(instant)) return dateAt(verb, instant);
    throw new TypeframeError(verb, `${showValue(text)} does not fit the pattern ${showValue(pattern)}`, {
      hint: `By that pattern, 31 December 2024 is ${showValue(printerFor(pattern)(Date.UTC(2024, 11, 31, 12), zone))}.`,
    });
  },
}) as DateFunctions;

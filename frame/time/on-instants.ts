// The functions of `dt`, on milliseconds and without nulls. `dt` wraps them for one call, and a loop over a column
// prepares one once and calls it for each row.
import { showValue, TypeframeError } from "../messages/error.js";
import { adderFor, diffTimes } from "./add.js";
import { MAX_INSTANT } from "./calendar.js";
import type { DateFunctions } from "./dt-types.js";
import { requireSignedSpan, requireSpan } from "./duration.js";
import { zoneIn } from "./find-zone.js";
import { floorerFor } from "./floor.js";
import { timePrinter } from "./format.js";
import { type FirstYearOption, requireFirstYear, timeParser } from "./parse.js";
import { type PartName, PARTS } from "./parts.js";
import { UTC } from "./zone.js";

export interface InstantFunction {
  /** The first arguments, which differ from row to row. The settings follow them. */
  readonly takes: "time" | "two times" | "text";
  readonly gives: "int" | "boolean" | "string" | "timestamp";
  /** Checks the settings: a span or a pattern, and the options. */
  prepare(verb: string, first: unknown, second: unknown): (a: never, b: never) => unknown;
}

function inRange(verb: string, instant: number): number {
  if (Math.abs(instant) <= MAX_INSTANT) return instant;
  throw new TypeframeError(verb, "the result lies outside the years that a Date can hold");
}

function partFunction(part: (clock: number) => number): InstantFunction {
  return {
    takes: "time",
    gives: "int",
    prepare(verb, options) {
      const zone = zoneIn(verb, options);
      return zone === UTC ? part : (instant: number) => part(zone.clockAt(instant));
    },
  };
}

const parts = Object.fromEntries(Object.entries(PARTS).map(([name, part]) => [name, partFunction(part)]));

export const INSTANT_FUNCTIONS: Readonly<Record<keyof DateFunctions, InstantFunction>> = {
  ...(parts as Record<PartName, InstantFunction>),
  floor: {
    takes: "time",
    gives: "timestamp",
    prepare(verb, span, options) {
      const floor = floorerFor(requireSpan(verb, span), zoneIn(verb, options));
      return (instant: number) => inRange(verb, floor(instant));
    },
  },
  add: {
    takes: "time",
    gives: "timestamp",
    prepare(verb, span, options) {
      const add = adderFor(requireSignedSpan(verb, span), zoneIn(verb, options));
      return (instant: number) => inRange(verb, add(instant));
    },
  },
  diff: {
    takes: "two times",
    gives: "int",
    prepare(verb, span, options) {
      const step = requireSpan(verb, span);
      const zone = zoneIn(verb, options);
      return (later: number, earlier: number) => diffTimes(later, earlier, step, zone);
    },
  },
  same: {
    takes: "two times",
    gives: "boolean",
    prepare(verb, span = "millisecond", options) {
      const floor = floorerFor(requireSpan(verb, span), zoneIn(verb, options));
      return (a: number, b: number) => floor(a) === floor(b);
    },
  },
  format: {
    takes: "time",
    gives: "string",
    prepare(verb, pattern, options) {
      const print = timePrinter(verb, pattern);
      const zone = zoneIn(verb, options);
      return (instant: number) => print(instant, zone);
    },
  },
  parse: {
    takes: "text",
    gives: "timestamp",
    prepare(verb, pattern, options) {
      const parser = timeParser(verb, pattern);
      const zone = zoneIn(verb, options, ["zone", "firstYear"]);
      const firstYear = requireFirstYear(verb, (options as FirstYearOption | undefined)?.firstYear);
      return (text: string) => {
        const instant = parser.read(text, zone, firstYear);
        if (!Number.isNaN(instant)) return Math.floor(instant);
        const example = timePrinter(verb, pattern)(Date.UTC(2024, 11, 31, 12), UTC);
        throw new TypeframeError(verb, `${showValue(text)} does not fit the pattern ${showValue(pattern)}`, {
          hint: `By that pattern, noon on 31 December 2024 is ${showValue(example)}.`,
        });
      };
    },
  },
};

import { requireCount, requireOneOf, requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { isRecord } from "../../engine/values/records.js";
import { Selector } from "../selectors/selector.js";
import { type Interpolation, POSITIONS } from "../../engine/statistics/interpolation.js";

/** The checked arguments of one call of a statistic. */
export interface Settings {
  readonly verb: string;
  readonly skipNaN: boolean;
  readonly ddof: number;
  readonly interpolation: Interpolation | undefined;
  /** From 0 to 1. A list of them gives a list of results. */
  readonly level: number | readonly number[];
}

export type Options = Readonly<Record<string, unknown>>;

export const NO_OPTIONS: Options = {};

function isOptions(value: unknown): value is Options {
  return isRecord(value) && !(value instanceof Selector);
}

/** Parts the arguments that select columns from the object of options among them. */
export function splitArguments(args: readonly unknown[]): [selection: unknown[], options: Options] {
  const options = args.filter(isOptions);
  return [
    args.filter((arg) => !isOptions(arg)),
    options.length === 0 ? NO_OPTIONS : Object.assign({}, ...options),
  ];
}

export function requireKnownOptions(verb: string, options: unknown, known: readonly string[]): Options {
  if (options === undefined) return NO_OPTIONS;
  if (!isOptions(options)) {
    throw new TypeframeError(verb, `the options must be an object, but are ${showValue(options)}`);
  }
  if (known.length === 0 && Object.keys(options).length > 0)
    throw new TypeframeError(verb, "there are no options");
  requireOptions(verb, options, known);
  return options;
}

export function readFlag(verb: string, options: Options, name: string): boolean {
  return requireOneOf(verb, name, options[name] ?? false, [true, false]);
}

const INTERPOLATIONS = Object.keys(POSITIONS) as Interpolation[];

export function readSettings(verb: string, options: Options, level: Settings["level"]): Settings {
  const { ddof = 1, interpolation } = options;
  return {
    verb,
    level,
    skipNaN: readFlag(verb, options, "skipNaN"),
    ddof: requireCount(verb, "ddof", ddof),
    interpolation:
      interpolation === undefined
        ? undefined
        : requireOneOf(verb, "interpolation", interpolation, INTERPOLATIONS),
  };
}

/** Checks a percentile (`top` is 100) or a quantile (1), or a list of them, and scales them to run from 0 to 1. */
export function readLevel(verb: string, given: unknown, top: number): Settings["level"] {
  const scaled = (value: unknown): number => {
    if (typeof value === "number" && value >= 0 && value <= top) return value / top;
    const what = top === 1 ? "quantile" : "percentile";
    const isPercent = top === 1 && typeof value === "number" && value > 1 && value <= 100;
    throw new TypeframeError(
      verb,
      `a ${what} must be a number from 0 to ${top}, but is ${showValue(value)}`,
      {
        hint: isPercent
          ? `For 0 to 100, use percentile(${value}).`
          : typeof value === "number"
            ? undefined
            : `The ${what} is the first argument.`,
      },
    );
  };
  return Array.isArray(given) ? Array.from(given, scaled) : scaled(given);
}

import { type Data, intData } from "../../storage/data.js";
import { mean, std, sum, variance } from "./arithmetic.js";
import type { Division } from "../../engine/statistics/blocks.js";
import { countCombinations, countValues } from "../../engine/statistics/counts.js";
import { modes } from "../../engine/statistics/modes.js";
import { anyOrAll } from "../../engine/statistics/truth.js";
import { adviseOnNaN, adviseOnPercentile } from "./advice.js";
import { max, min, quantile } from "./ordering.js";
import {
  type Options,
  readLevel,
  readSettings,
  requireKnownOptions,
  type Settings,
  splitArguments,
} from "./settings.js";
import type { Need } from "./suitability.js";

interface Definition {
  readonly need: Need;
  readonly options: readonly string[];
  /** One result for each group. */
  readonly compute: (data: Data, groups: Division, settings: Settings) => Data;
  /** Where the first argument is a level: the greatest that it can be. */
  readonly topLevel?: number;
}

const NAN = ["skipNaN"];
const SPREAD = ["skipNaN", "ddof"];
const QUANTILE = { need: "order", options: ["skipNaN", "interpolation"], compute: quantile } as const;

const DEFINED = {
  count: { need: "nothing", options: [], compute: (data, groups) => intData(countValues(data, groups)) },
  countDistinct: {
    need: "nothing",
    options: [],
    compute: (data, groups) => intData(countCombinations([data], data.length, groups, data.validity)),
  },
  sum: { need: "addends", options: NAN, compute: sum },
  mean: { need: "addends", options: NAN, compute: mean },
  std: { need: "numbers", options: SPREAD, compute: std },
  variance: { need: "numbers", options: SPREAD, compute: variance },
  min: { need: "order", options: NAN, compute: min },
  max: { need: "order", options: NAN, compute: max },
  median: QUANTILE,
  percentile: { ...QUANTILE, topLevel: 100 },
  quantile: { ...QUANTILE, topLevel: 1 },
} satisfies Record<string, Definition>;

/** These have no form that ends in `For`, works across a row or rolls. */
const SIMPLE = {
  mode: { need: "nothing", options: [], compute: modes },
  any: { need: "booleans", options: [], compute: (data, groups) => anyOrAll(data, groups, 1) },
  all: { need: "booleans", options: [], compute: (data, groups) => anyOrAll(data, groups, 0) },
} satisfies Record<string, Definition>;

export type SimpleStatisticName = keyof typeof SIMPLE;
export type StatisticName = keyof typeof DEFINED | SimpleStatisticName;

export const DEFINITIONS: Readonly<Record<StatisticName, Definition>> = { ...DEFINED, ...SIMPLE };
export const STATISTIC_NAMES = Object.keys(DEFINED) as readonly (keyof typeof DEFINED)[];

/** A statistic with its arguments, ready to be applied to any column. */
export interface Statistic {
  readonly name: StatisticName;
  readonly need: Need;
  readonly settings: Settings;
  /** The same for calls that give the same results. */
  readonly key: string;
  readonly compute: (data: Data, groups: Division) => Data;
}

/** Checks the arguments. `extraOptions` are those that the caller handles itself. */
export function prepareStatistic(
  verb: string,
  name: StatisticName,
  options?: unknown,
  level?: unknown,
  extraOptions: readonly string[] = [],
): Statistic {
  const { need, options: known, compute, topLevel } = DEFINITIONS[name];
  const checked = requireKnownOptions(verb, options, [...known, ...extraOptions]);
  const settings = readSettings(verb, checked, topLevel ? readLevel(verb, level, topLevel) : 0.5);
  const levels = typeof settings.level === "number" ? settings.level : `[${settings.level}]`;
  const key = `${name} ${levels} ${settings.skipNaN} ${settings.ddof} ${settings.interpolation}`;
  if (name === "percentile") adviseOnPercentile(verb, level);
  const run: Statistic["compute"] = (data, groups) => {
    const result = compute(data, groups, settings);
    return known.includes("skipNaN") ? adviseOnNaN(verb, result, data) : result;
  };
  return { name, need, settings, key, compute: run };
}

export interface StatisticCall {
  readonly statistic: Statistic;
  readonly selection: readonly unknown[];
  readonly options: Options;
}

/** Reads arguments that are a level, if the statistic takes one, then columns and options. */
export function prepareCall(
  verb: string,
  name: StatisticName,
  args: readonly unknown[],
  extraOptions?: readonly string[],
): StatisticCall {
  const [selection, options] = splitArguments(DEFINITIONS[name].topLevel ? args.slice(1) : args);
  return { statistic: prepareStatistic(verb, name, options, args[0], extraOptions), selection, options };
}

/** A method for each name, under that name with an ending. Its keys are typed, so that `Implementation` can check it. */
export function methodsFor<Name extends string, Ending extends string, Method>(
  names: readonly Name[],
  ending: Ending,
  make: (verb: string, name: Name) => Method,
): Record<`${Name}${Ending}`, Method> {
  const entries = names.map((name) => [name + ending, make(name + ending, name)]);
  return Object.fromEntries(entries) as Record<`${Name}${Ending}`, Method>;
}

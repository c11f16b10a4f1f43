import { requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { type Options, readFlag } from "../statistics/settings.js";
import { applyWindow, type WindowReceiver, type WindowVerb } from "./apply.js";
import { RANKINGS, type RankMethod, ranks } from "../../engine/windows/ranks.js";
import { differences, runningSums } from "../../engine/windows/running.js";
import { shift } from "../../engine/windows/shift.js";

function readDistance(verb: string, { by = 1 }: Options): number {
  if (Number.isInteger(by)) return by as number;
  throw new TypeframeError(verb, `the number of rows must be a whole number, but is ${showValue(by)}`);
}

function shifting(verb: string, direction: 1 | -1): WindowVerb {
  return {
    need: "nothing",
    options: ["by", "fill"],
    prepare(options) {
      const by = direction * readDistance(verb, options);
      const fill = options.fill == null ? undefined : dataFromValues(verb, [options.fill]);
      return ({ data }, offsets) => shift(data, offsets, by, fill);
    },
  };
}

const VERBS: Readonly<Record<string, WindowVerb>> = {
  cumSum: {
    need: "addends",
    options: ["skipNaN"],
    prepare(options) {
      const skipNaN = readFlag("cumSum", options, "skipNaN");
      return ({ data }, offsets) => runningSums(data, offsets, skipNaN);
    },
  },
  lag: shifting("lag", 1),
  lead: shifting("lead", -1),
  diff: {
    need: "numbers or dates",
    options: ["by"],
    prepare(options) {
      const by = readDistance("diff", options);
      return ({ data }, offsets) => differences(data, offsets, by);
    },
  },
  rank: {
    need: "order",
    options: ["method", "descending"],
    prepare(options) {
      const method = requireOneOf(
        "rank",
        "method",
        options.method ?? "min",
        Object.keys(RANKINGS) as RankMethod[],
      );
      const descending = readFlag("rank", options, "descending");
      return ({ data }, offsets) => ranks(data, offsets, method, descending);
    },
  },
};

/** The methods of columns, frames and grouped frames alike. */
export const windowVerbs: object = Object.fromEntries(
  Object.entries(VERBS).map(([verb, definition]) => {
    const takesDistance = definition.options.includes("by");
    function method(this: WindowReceiver, ...args: unknown[]): unknown {
      const spelt = args.map((arg) => (takesDistance && typeof arg === "number" ? { by: arg } : arg));
      return applyWindow(verb, definition, this, spelt);
    }
    return [verb, method];
  }),
);

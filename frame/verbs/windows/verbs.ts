import { requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { type Options, readFlag } from "../statistics/settings.js";
import { applyWindow, type WindowReceiver, type WindowVerb } from "./apply.js";
import { RANKINGS, type RankMethod, ranks } from "../../engine/statistics/ranks.js";
import { differences, runningSums } from "../../engine/windows/running.js";
import { shift } from "../../engine/windows/shift.js";
import {
  decayingMeans,
  relativeChanges,
  runningExtremes,
  runningProducts,
} from "../../engine/windows/cumulative.js";
import type { Implementation } from "../../handles/methods.js";
import type { Data } from "../../storage/data.js";
import { methodsFor } from "../statistics/catalogue.js";
import type { Need } from "../statistics/suitability.js";
import { DECAY_OPTIONS, readDecay } from "./decay.js";
import type { ColumnWindows, FrameWindows } from "./methods.js";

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

function running(
  verb: string,
  need: Need,
  compute: (data: Data, offsets: Int32Array, skipNaN: boolean) => Data,
): WindowVerb {
  return {
    need,
    options: ["skipNaN"],
    prepare(options) {
      const skipNaN = readFlag(verb, options, "skipNaN");
      return ({ data }, offsets) => compute(data, offsets, skipNaN);
    },
  };
}

function comparing(
  verb: string,
  need: Need,
  compute: (data: Data, offsets: Int32Array, by: number) => Data,
): WindowVerb {
  return {
    need,
    options: ["by"],
    prepare(options) {
      const by = readDistance(verb, options);
      return ({ data }, offsets) => compute(data, offsets, by);
    },
  };
}

type VerbName = Exclude<keyof ColumnWindows, "rolling">;

const VERBS: Readonly<Record<VerbName, WindowVerb>> = {
  cumSum: running("cumSum", "addends", runningSums),
  cumProd: running("cumProd", "numbers", runningProducts),
  cumMin: running("cumMin", "order", (data, offsets, skipNaN) => runningExtremes(data, offsets, skipNaN, 1)),
  cumMax: running("cumMax", "order", (data, offsets, skipNaN) => runningExtremes(data, offsets, skipNaN, -1)),
  ewmMean: {
    need: "numbers",
    options: DECAY_OPTIONS,
    prepare(options) {
      const decay = readDecay("ewmMean", options);
      return ({ data }, offsets) => decayingMeans(data, offsets, decay);
    },
  },
  lag: shifting("lag", 1),
  lead: shifting("lead", -1),
  diff: comparing("diff", "numbers or dates", differences),
  pctChange: comparing("pctChange", "numbers", relativeChanges),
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
export const windowVerbs: Implementation<Pick<ColumnWindows, VerbName>> &
  Implementation<Pick<FrameWindows, VerbName>> = methodsFor(
  Object.keys(VERBS) as VerbName[],
  "",
  (verb, name) => {
    const takesDistance = VERBS[name].options.includes("by");
    return function (this: WindowReceiver, ...args: unknown[]): unknown {
      const spelt = args.map((arg) => (takesDistance && typeof arg === "number" ? { by: arg } : arg));
      return applyWindow(verb, VERBS[name], this, spelt);
    };
  },
);

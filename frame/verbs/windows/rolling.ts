import { requireCount } from "../../messages/arguments.js";
import { isColumn } from "../../handles/column.js";
import { callbackError, TypeframeError } from "../../messages/error.js";
import { wrap } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { addMethods, type Implementation } from "../../handles/methods.js";
import { synchronous } from "../../engine/rows/synchronous.js";
import {
  DEFINITIONS,
  methodsFor,
  prepareStatistic,
  STATISTIC_NAMES,
  type StatisticName,
} from "../statistics/catalogue.js";
import { readFlag, requireKnownOptions } from "../statistics/settings.js";
import { applyWindow, type WindowReceiver, type WindowFunction } from "./apply.js";
import { mapWindows, rolled, type WindowShape } from "../../engine/windows/rolled.js";
import type { Runs } from "../../engine/series/timeline.js";
import { windowsOverSpan } from "../time/rolling-span.js";
import type { AnyFrame } from "../../handles/types.js";
import type { ColumnWindows, FrameWindows } from "./methods.js";
import type { RollingColumn } from "./rolling-column.js";
import type { RollingFrame } from "./rolling-frame.js";

/** The windows of a column or a frame, waiting to be told what to compute. */
class Rolling {
  readonly #host: WindowReceiver;
  readonly #shape: WindowShape;
  readonly #runs: Runs | undefined;

  constructor(host: WindowReceiver, shape: WindowShape, runs?: Runs) {
    this.#runs = runs;
    this.#host = host;
    this.#shape = shape;
  }

  static method(name: StatisticName): (this: Rolling, ...args: unknown[]) => unknown {
    const { need, options: known, topLevel } = DEFINITIONS[name];
    const verb = `rolling ${name}`;
    return function (...args) {
      const level = topLevel && args.shift();
      if (Array.isArray(level)) throw new TypeframeError(verb, `it takes one ${name}, not a list`);
      const computeFor = (options: object): WindowFunction => {
        const statistic = prepareStatistic(verb, name, options, level, ["into"]);
        return ({ data }, offsets) => rolled(data, offsets, this.#shape, statistic);
      };
      return applyWindow(verb, { need, options: known, prepare: computeFor }, this.#host, args, this.#runs);
    };
  }

  map(...args: unknown[]): unknown {
    const verb = "rolling map";
    // A frame's column comes before the callback.
    const [given] = args.splice(isColumn(this.#host) ? 0 : 1, 1);
    const callback = synchronous(verb, given as (window: unknown, row: number) => unknown);
    const compute: WindowFunction = ({ data, path }, offsets, rows) => {
      const results = mapWindows(data, offsets, this.#shape, (window, at) => {
        const row = rows?.[at] ?? at;
        try {
          return callback(wrap(window, path), row);
        } catch (error) {
          throw callbackError(verb, row, error);
        }
      });
      return dataFromValues(verb, results);
    };
    return applyWindow(
      verb,
      { need: "nothing", options: [], prepare: () => compute },
      this.#host,
      args,
      this.#runs,
    );
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const { reach } = this.#shape;
    const extent = "width" in reach ? "over a span" : `of ${reach.before + reach.after + 1} rows`;
    return `Rolling windows ${extent}. Continue with a statistic, such as .mean().`;
  }
}
const statistics: Implementation<Omit<RollingColumn<number>, "map">> &
  Implementation<Omit<RollingFrame<AnyFrame>, "map">> = methodsFor(STATISTIC_NAMES, "", (_, name) =>
  Rolling.method(name),
);
addMethods(Rolling.prototype, statistics);

export const rollingVerb: Implementation<Pick<ColumnWindows, "rolling">> &
  Implementation<Pick<FrameWindows, "rolling">> = {
  rolling(this: WindowReceiver, size: number | string, given?: unknown): Rolling {
    if (typeof size === "string") return new Rolling(this, ...windowsOverSpan(this, size, given));
    requireCount("rolling", "the size", size, 1);
    const options = requireKnownOptions("rolling", given, ["minValues", "center"]);
    const minValues = requireCount("rolling", "minValues", options.minValues ?? size);
    if (minValues > size) {
      throw new TypeframeError("rolling", `minValues is ${minValues}, but a window has only ${size} rows`);
    }
    const after = readFlag("rolling", options, "center") ? Math.floor((size - 1) / 2) : 0;
    return new Rolling(this, { reach: { before: size - 1 - after, after }, minValues });
  },
};

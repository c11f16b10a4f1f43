import type { Decay } from "../../engine/windows/cumulative.js";
import { requireFlag } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { type Options, readFlag } from "../statistics/settings.js";

/** The ways to say how fast weights fall: what each must be, and its `alpha`. */
const RATES: Readonly<Record<string, readonly [range: string, toAlpha: (rate: number) => number]>> = {
  alpha: ["above 0 and at most 1", (alpha) => alpha],
  span: ["from 1", (span) => 2 / (span + 1)],
  halfLife: ["above 0", (rows) => (rows > 0 ? -Math.expm1(-Math.LN2 / rows) : NaN)],
};

export const DECAY_OPTIONS: readonly string[] = [...Object.keys(RATES), "adjust", "skipNaN"];

export function readDecay(verb: string, options: Options): Decay {
  const given = Object.keys(RATES).filter((name) => options[name] !== undefined);
  if (given.length !== 1) {
    throw new TypeframeError(
      verb,
      `it needs one of alpha, span and halfLife, but got ${given.join(" and ") || "none"}`,
      {
        hint: "For example, pass { span: 7 }.",
      },
    );
  }
  const [name] = given;
  const [range, toAlpha] = RATES[name];
  const rate = options[name];
  const alpha = typeof rate === "number" ? toAlpha(rate) : NaN;
  if (!(alpha > 0 && alpha <= 1))
    throw new TypeframeError(verb, `${name} must be a number ${range}, but is ${showValue(rate)}`);
  return {
    alpha,
    adjust: requireFlag(verb, "adjust", options.adjust, true),
    skipNaN: readFlag(verb, options, "skipNaN"),
  };
}

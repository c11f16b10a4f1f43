import { requireCount, requireOptions, requireFlag } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { allocate, requireRows } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { rowRange, take } from "../../storage/take.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { isStandIn } from "../../storage/dry-run.js";

export interface ShuffleOptions {
  /** A whole number. The same seed gives the same rows, on every machine. */
  readonly seed?: number;
}

export interface SampleOptions extends ShuffleOptions {
  /** Let a row be drawn more than once. */
  readonly replace?: boolean;
}

export interface SampleVerbs {
  /**
   * All rows, in random order. A number is a seed.
   * @example
   * df.shuffle({ seed: 42 });
   */
  shuffle<T>(this: HasRows<T>, options?: ShuffleOptions | number): DataFrame<T>;
  /**
   * Some rows, drawn at random. A number in place of the options is a seed.
   * @example
   * df.sample(100, { seed: 42 });
   */
  sample<T>(this: HasRows<T>, count: number, options?: SampleOptions | number): DataFrame<T>;
}

/** Draws whole numbers below a bound, from a Weyl sequence put through a mixing function. */
function generator(
  verb: string,
  seed: number = Math.floor(Math.random() * 2 ** 53),
): (bound: number) => number {
  requireCount(verb, "the seed", seed);
  const mix = (x: number): number => {
    x = Math.imul(x ^ (x >>> 16), 0x21f0aaad);
    x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return (x ^ (x >>> 15)) >>> 0;
  };
  let state = mix(mix(seed / 2 ** 32) ^ seed) | 0;
  const next = (): number => mix((state = (state + 0x9e3779b9) | 0));
  return (bound) => Math.floor((((next() >>> 11) * 2 ** 32 + next()) / 2 ** 53) * bound);
}

function drawRows(verb: string, length: number, count: number, given: SampleOptions | number): Int32Array {
  const options = typeof given === "number" ? { seed: given } : given;
  requireOptions(verb, options, verb === "sample" ? ["seed", "replace"] : ["seed"]);
  const replace = requireFlag(verb, "replace", options.replace, false);
  const below = generator(verb, options.seed);
  if (count > length && (!replace || length === 0)) {
    throw new TypeframeError(verb, `cannot draw ${count} rows from ${length}`, {
      hint: length > 0 ? "Ask for fewer, or pass { replace: true }." : undefined,
    });
  }
  if (replace) return allocate(Int32Array, requireRows(verb, count)).map(() => below(length));
  const rows = rowRange(0, length);
  for (let i = 0; i < count; i++) {
    const other = i + below(length - i);
    const row = rows[other];
    rows[other] = rows[i];
    rows[i] = row;
  }
  return rows.subarray(0, count);
}

export const sampleVerbs: Implementation<SampleVerbs> = {
  shuffle(this: AnyFrame, options: ShuffleOptions | number = {}): AnyFrame {
    return wrapFrame(take(dataOf(this), drawRows("shuffle", this.rowCount, this.rowCount, options)));
  },
  sample(this: AnyFrame, count: number, options: SampleOptions | number = {}): AnyFrame {
    requireCount("sample", "the number of rows", count);
    const data = dataOf(this);
    return wrapFrame(take(data, drawRows("sample", data.length, isStandIn(data) ? 0 : count, options)));
  },
};

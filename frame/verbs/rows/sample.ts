import { requireCount, requireOptions, requireFlag } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { allocate, requireRows } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { rowRange, take } from "../../storage/take.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { isStandIn } from "../../storage/dry-run.js";
import type { GroupLayout } from "../../engine/keys/groups.js";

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

interface Draws {
  readonly replace: boolean;
  readonly below: (bound: number) => number;
}

function drawsOf(verb: string, given: SampleOptions | number): Draws {
  const options = typeof given === "number" ? { seed: given } : given;
  requireOptions(verb, options, verb === "sample" ? ["seed", "replace"] : ["seed"]);
  return {
    replace: requireFlag(verb, "replace", options.replace, false),
    below: generator(verb, options.seed),
  };
}

/** Moves `count` random rows from between `start` and `end` to the front of that stretch. */
function bringForward(rows: Int32Array, start: number, end: number, count: number, { below }: Draws): void {
  for (let i = start; i < start + count; i++) {
    const other = i + below(end - i);
    const row = rows[other];
    rows[other] = rows[i];
    rows[i] = row;
  }
}

function drawRows(verb: string, length: number, count: number, options: SampleOptions | number): Int32Array {
  const draws = drawsOf(verb, options);
  if (count > length && (!draws.replace || length === 0)) {
    throw new TypeframeError(verb, `cannot draw ${count} rows from ${length}`, {
      hint: length > 0 ? "Ask for fewer, or pass { replace: true }." : undefined,
    });
  }
  if (draws.replace) return allocate(Int32Array, requireRows(verb, count)).map(() => draws.below(length));
  const rows = rowRange(0, length);
  bringForward(rows, 0, length, count, draws);
  return rows.subarray(0, count);
}

/** Draws `count` rows from each group, or without replacement as many as it has. */
export function drawInGroups(
  layout: GroupLayout,
  count: number,
  options: SampleOptions | number,
): Int32Array {
  const draws = drawsOf("sample", options);
  const [offsets, rows] = [layout.offsets, layout.rows.slice()];
  const most = (offsets.length - 1) * count;
  const drawn = allocate(
    Int32Array,
    draws.replace ? requireRows("sample", most) : Math.min(most, rows.length),
  );
  let at = 0;
  for (let g = 0; g < offsets.length - 1; g++) {
    const [start, size] = [offsets[g], offsets[g + 1] - offsets[g]];
    const wanted = draws.replace && size > 0 ? count : Math.min(count, size);
    if (!draws.replace) bringForward(rows, start, start + size, wanted, draws);
    for (let k = 0; k < wanted; k++) drawn[at++] = rows[start + (draws.replace ? draws.below(size) : k)];
  }
  return drawn.subarray(0, at);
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

import { allocate } from "../../storage/memory.js";

/** How many rows a window has before and after the current row. */
export interface Span {
  readonly before: number;
  readonly after: number;
}

/** Row `i` has the window from `from[i]` up to `to[i]`, of at most `width` rows. */
export interface WindowBounds {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly width: number;
}

/** Visits each row with the bounds of its window. The end never moves back, and the start seldom does. */
export function forEachWindow(
  offsets: Int32Array,
  reach: Span | WindowBounds,
  visit: (row: number, from: number, to: number) => void,
): void {
  if ("from" in reach) {
    const { from, to } = reach;
    for (let row = 0; row < from.length; row++) visit(row, from[row], to[row]);
    return;
  }
  const { before, after } = reach;
  for (let run = 0; run < offsets.length - 1; run++) {
    const start = offsets[run];
    const end = offsets[run + 1];
    for (let row = start; row < end; row++)
      visit(row, Math.max(start, row - before), Math.min(end, row + after + 1));
  }
}

/** A statistic of a window that moves forward over a column. */
export interface Slider {
  /** The statistic of the included values from row `from` up to `to`. */
  slide(from: number, to: number): number;
}

/** A slider that is told of each row that enters or leaves the window. */
export abstract class MemberSlider implements Slider {
  #from: number = 0;
  #to: number = 0;

  constructor(private readonly counts: Uint8Array) {}

  /** An included row enters (1) or leaves (-1). */
  protected abstract change(row: number, sign: 1 | -1): void;
  protected abstract result(): number;

  slide(from: number, to: number): number {
    const { counts } = this;
    const kept = Math.min(from, this.#to);
    for (let row = this.#from; row < kept; row++) if (counts[row]) this.change(row, -1);
    for (let row = from; row < this.#from; row++) if (counts[row]) this.change(row, 1);
    for (let row = Math.max(from, this.#to); row < to; row++) if (counts[row]) this.change(row, 1);
    this.#from = from;
    this.#to = to;
    return this.result();
  }
}

/** The column that a slider reads. `counts[i]` is 1 if the statistic includes row `i`, and 0 if it skips it. */
export interface SliderInput {
  readonly values: Int32Array | Float64Array;
  readonly counts: Uint8Array;
  /** The most rows that a window has. */
  readonly width: number;
}

/**
 * A statistic computed by merging summaries. A summary is three numbers: the count of values, and two whose meaning
 * depends on the statistic. The summary of one value `x` is `[1, x, 0]`.
 */
export interface Fold {
  /** Merges the non-empty summaries at `a` and `b` into `s[to + 1]` and `s[to + 2]`. The caller writes the count. */
  merge(s: Float64Array, to: number, a: number, b: number): void;
  result(count: number, first: number, second: number): number;
}

const [ONE, BACK, ALL, FRONT] = [0, 3, 6, 9];

/**
 * A sliding window as a queue of two stacks. It only merges and never subtracts, so a huge value, an infinity or a
 * NaN has no effect once it leaves the window. The older part of the window keeps a summary for each suffix, and the
 * newer part a single summary.
 */
export class FoldSlider implements Slider {
  readonly #s: Float64Array;
  #start: number = 0;
  #middle: number = 0;
  #to: number = 0;

  constructor(
    private readonly source: SliderInput,
    private readonly fold: Fold,
  ) {
    this.#s = allocate(Float64Array, FRONT + 3 * (source.width + 1));
  }

  slide(from: number, to: number): number {
    const s = this.#s;
    if (from >= this.#middle || from < this.#start) {
      this.#start = from;
      this.#middle = this.#to = to;
      s[BACK] = 0;
      for (let row = to - 1, at = FRONT; row >= from; row--, at += 3) this.#merge(at + 3, this.#one(row), at);
    }
    while (this.#to < to) this.#merge(BACK, BACK, this.#one(this.#to++));
    this.#merge(ALL, FRONT + 3 * (this.#middle - from), BACK);
    return this.fold.result(s[ALL], s[ALL + 1], s[ALL + 2]);
  }

  #one(row: number): number {
    const x = this.source.values[row];
    this.#s[ONE] = this.source.counts[row];
    this.#s[ONE + 1] = x;
    // 0 for a finite value. NaN for an infinity, so that its variance is NaN.
    this.#s[ONE + 2] = x - x;
    return ONE;
  }

  #merge(to: number, a: number, b: number): void {
    const s = this.#s;
    const count = s[a] + s[b];
    if (s[a] > 0 && s[b] > 0) this.fold.merge(s, to, a, b);
    else {
      const only = s[a] > 0 ? a : b;
      s[to + 1] = s[only + 1];
      s[to + 2] = s[only + 2];
    }
    s[to] = count;
  }
}

import { allocate } from "../../storage/memory.js";

/** How many rows a window has on either side of its own. */
export interface Span {
  readonly before: number;
  readonly after: number;
}

/** Visits each row with the bounds of its window. Neither bound ever moves back. */
export function forEachWindow(
  offsets: Int32Array,
  { before, after }: Span,
  visit: (row: number, from: number, to: number) => void,
): void {
  for (let run = 0; run < offsets.length - 1; run++) {
    const start = offsets[run];
    const end = offsets[run + 1];
    for (let row = start; row < end; row++)
      visit(row, Math.max(start, row - before), Math.min(end, row + after + 1));
  }
}

/** A statistic of a window that moves forward over a column. */
export interface Slider {
  /** The statistic of the values that count, from row `from` up to `to`. */
  slide(from: number, to: number): number;
}

/** What a slider reads: `counts[i]` is 1 where row `i` has a value that counts. */
export interface Source {
  readonly values: Int32Array | Float64Array;
  readonly counts: Uint8Array;
  /** The most rows that a window has. */
  readonly width: number;
}

/**
 * A summary of some values is three numbers: how many they are, and two that the fold gives a meaning.
 * One value `x` is `[1, x, 0]`.
 */
export interface Fold {
  /** Writes the two numbers for the summaries at `a` and `b`, neither of them empty, after position `to`. */
  merge(s: Float64Array, to: number, a: number, b: number): void;
  result(count: number, first: number, second: number): number;
}

const [ONE, BACK, ALL, FRONT] = [0, 3, 6, 9];

/**
 * Slides by merging alone: a value that leaves is never subtracted, so a huge one, an infinity or a NaN leaves no
 * trace. The window's front part has a summary for each of its tails, and the part behind it a single one.
 */
export class FoldSlider implements Slider {
  readonly #s: Float64Array;
  #middle: number = 0;
  #to: number = 0;

  constructor(
    private readonly source: Source,
    private readonly fold: Fold,
  ) {
    this.#s = allocate(Float64Array, FRONT + 3 * (source.width + 1));
  }

  slide(from: number, to: number): number {
    const s = this.#s;
    if (from >= this.#middle) {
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
    // NaN for an infinity, which has no distance from a mean.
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

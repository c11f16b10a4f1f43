import { allocate } from "../../storage/memory.js";
import { blend, locateQuantile, type Position } from "../statistics/interpolation.js";
import { RankedValues } from "./ranked-values.js";
import type { Slider, SliderInput } from "./sliding.js";

/** The values of a window, in order of size. */
export interface OrderedValues {
  /** Adds (1) or removes (-1) the value of a row. */
  change(row: number, sign: 1 | -1): void;
  at(place: number): number;
}

/** Up to this width, moving part of a sorted array for each row costs less than ranking the column. */
const NARROW = 1000;

/** A quantile of the window. */
export class QuantileSlider implements Slider {
  readonly #ordered: OrderedValues;
  #size: number = 0;
  #nans: number = 0;

  constructor(
    private readonly source: SliderInput,
    private readonly position: Position,
    private readonly level: number,
  ) {
    this.#ordered = source.bounds.width > NARROW ? new RankedValues(source) : new SortedValues(source);
  }

  change(row: number, sign: 1 | -1): void {
    if (Number.isNaN(this.source.values[row])) this.#nans += sign;
    else {
      this.#size += sign;
      this.#ordered.change(row, sign);
    }
  }

  result(): number {
    if (this.#nans > 0 || this.#size === 0) return NaN;
    const at = locateQuantile(this.position, this.#size, this.level);
    const below = Math.floor(at);
    const low = this.#ordered.at(below);
    return at === below ? low : blend(low, this.#ordered.at(below + 1), at - below);
  }
}

class SortedValues implements OrderedValues {
  readonly #sorted: Float64Array;
  #size: number = 0;

  constructor(private readonly source: SliderInput) {
    this.#sorted = allocate(Float64Array, source.bounds.width);
  }

  change(row: number, sign: 1 | -1): void {
    const x = this.source.values[row];
    let at = 0;
    for (let high = this.#size; at < high;) {
      const middle = (at + high) >>> 1;
      if (this.#sorted[middle] < x) at = middle + 1;
      else high = middle;
    }
    if (sign > 0) this.#sorted.copyWithin(at + 1, at, this.#size++)[at] = x;
    else this.#sorted.copyWithin(at, at + 1, this.#size--);
  }

  at(place: number): number {
    return this.#sorted[place];
  }
}

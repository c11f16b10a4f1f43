import { allocate } from "../../storage/memory.js";
import { blend, locateQuantile, type Position } from "../statistics/interpolation.js";
import type { Slider, SliderInput } from "./sliding.js";

/** A sliding quantile, computed by keeping the window's values sorted. */
export class SortedSlider implements Slider {
  readonly #sorted: Float64Array;
  #size: number = 0;
  #nans: number = 0;
  #from: number = 0;
  #to: number = 0;

  constructor(
    private readonly source: SliderInput,
    private readonly position: Position,
    private readonly level: number,
  ) {
    this.#sorted = allocate(Float64Array, source.width);
  }

  slide(from: number, to: number): number {
    const { values, counts } = this.source;
    for (; this.#from < from; this.#from++) if (counts[this.#from]) this.#remove(values[this.#from]);
    for (; this.#to < to; this.#to++) if (counts[this.#to]) this.#insert(values[this.#to]);
    if (this.#nans > 0 || this.#size === 0) return NaN;
    const at = locateQuantile(this.position, this.#size, this.level);
    return blend(this.#sorted[Math.floor(at)], this.#sorted[Math.ceil(at)], at % 1);
  }

  #insert(x: number): void {
    if (x !== x) this.#nans++;
    else {
      const at = this.#placeOf(x);
      this.#sorted.copyWithin(at + 1, at, this.#size++)[at] = x;
    }
  }

  #remove(x: number): void {
    if (x !== x) this.#nans--;
    else {
      const at = this.#placeOf(x);
      this.#sorted.copyWithin(at, at + 1, this.#size--);
    }
  }

  #placeOf(x: number): number {
    let low = 0;
    for (let high = this.#size; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.#sorted[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { distinctIds } from "../keys/distinct-ids.js";
import type { Slider } from "./sliding.js";

/** The number of different values in the window. */
export class DistinctSlider implements Slider {
  readonly #ids: Int32Array;
  /** For each value, how many rows of the window have it. */
  readonly #uses: Int32Array;
  #distinct: number = 0;

  constructor(data: Data) {
    const { ids, count } = distinctIds([data], data.length);
    this.#ids = ids;
    this.#uses = allocate(Int32Array, count);
  }

  change(row: number, sign: 1 | -1): void {
    if ((this.#uses[this.#ids[row]] += sign) === (sign > 0 ? 1 : 0)) this.#distinct += sign;
  }

  result(): number {
    return this.#distinct;
  }
}

import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { distinctIds } from "../keys/distinct-ids.js";
import { MemberSlider } from "./sliding.js";

/** The number of different values in the window. */
export class DistinctSlider extends MemberSlider {
  readonly #ids: Int32Array;
  /** For each value, how many rows of the window have it. */
  readonly #uses: Int32Array;
  #distinct: number = 0;

  constructor(data: Data, counts: Uint8Array) {
    super(counts);
    const { ids, count } = distinctIds([data], data.length);
    this.#ids = ids;
    this.#uses = allocate(Int32Array, count);
  }

  protected change(row: number, sign: 1 | -1): void {
    if ((this.#uses[this.#ids[row]] += sign) === (sign > 0 ? 1 : 0)) this.#distinct += sign;
  }

  protected result(): number {
    return this.#distinct;
  }
}

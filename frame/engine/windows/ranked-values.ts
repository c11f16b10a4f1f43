import { floatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { sortRows } from "../keys/sort-rows.js";
import type { OrderedValues } from "./quantile-slider.js";
import type { SliderInput } from "./sliding.js";

/**
 * The values of a wide window, as a set of their ranks in the whole column: one bit for each rank, and a Fenwick tree
 * that counts the bits of each word. No step costs more as the window grows.
 */
export class RankedValues implements OrderedValues {
  readonly #ranks: Int32Array;
  readonly #sorted: Float64Array;
  readonly #words: Int32Array;
  readonly #tree: Int32Array;

  constructor({ values }: SliderInput) {
    const order = sortRows([{ data: floatData(new Float64Array(values)) }], values.length);
    this.#ranks = allocate(Int32Array, values.length);
    this.#sorted = allocate(Float64Array, values.length);
    for (let rank = 0; rank < order.length; rank++) {
      this.#ranks[order[rank]] = rank;
      this.#sorted[rank] = values[order[rank]];
    }
    this.#words = allocate(Int32Array, 2 ** Math.ceil(Math.log2((values.length >> 5) + 2)));
    this.#tree = allocate(Int32Array, this.#words.length);
  }

  change(row: number, sign: 1 | -1): void {
    const rank = this.#ranks[row];
    const tree = this.#tree;
    this.#words[rank >> 5] ^= 1 << (rank & 31);
    for (let node = (rank >> 5) + 1; node < tree.length; node += node & -node) tree[node] += sign;
  }

  at(place: number): number {
    const tree = this.#tree;
    let word = 0;
    for (let step = tree.length >> 1; step > 0; step >>= 1) {
      const count = tree[word + step];
      // All bits are set if the place lies beyond this node. A branch here would be mispredicted half the time.
      const beyond = ~((place - count) >> 31);
      word += step & beyond;
      place -= count & beyond;
    }
    let bits = this.#words[word];
    for (; place > 0; place--) bits &= bits - 1;
    return this.#sorted[(word << 5) + 31 - Math.clz32(bits & -bits)];
  }
}

import type { Validity } from "../storage/validity.js";

/** Code that gives 0 or 1. Exactly "0" and "1" are known beforehand. */
export type Bit = string;

/**
 * Statements that work out something of row `i` with no branch, since one that depends on the data is mispredicted
 * often. Each method adds what it needs, and gives the code of its result. None of the user's text gets into them.
 */
export class FormulaCode {
  readonly #statements: string[] = [];
  readonly #arrays: ArrayBufferView[] = [];

  get statements(): string {
    return this.#statements.join(" ");
  }

  /** What the statements read, by name. */
  get constants(): object {
    return Object.fromEntries(this.#arrays.map((array, k) => [`k${k}`, array]));
  }

  step(expression: string): string {
    const name = `t${this.#statements.length}`;
    this.#statements.push(`const ${name} = ${expression};`);
    return name;
  }

  cell(values: ArrayBufferView): string {
    return `${this.#nameOf(values)}[i]`;
  }

  isValid(validity: Validity): Bit {
    return validity ? `((${this.#nameOf(validity)}[i >> 3] >> (i & 7)) & 1)` : "1";
  }

  holds(comparison: string): Bit {
    return this.step(`+(${comparison})`);
  }

  not(bit: Bit): Bit {
    return bit === "0" ? "1" : bit === "1" ? "0" : this.step(`${bit} ^ 1`);
  }

  and(a: Bit, b: Bit): Bit {
    return a === "0" || b === "1" ? a : b === "0" || a === "1" ? b : this.step(`${a} & ${b}`);
  }

  or(a: Bit, b: Bit): Bit {
    return a === "1" || b === "0" ? a : b === "1" || a === "0" ? b : this.step(`${a} | ${b}`);
  }

  pickBit(test: Bit, yes: Bit, no: Bit): Bit {
    return yes === no ? yes : this.or(this.and(test, yes), this.and(this.not(test), no));
  }

  /** Arithmetic would spoil a NaN, an infinity or a negative zero, so both go into an array and one is read back. */
  pickNumber(test: Bit, yes: string, no: string): string {
    if (test === "0" || test === "1") return test === "1" ? yes : no;
    const both = this.#nameOf(new Float64Array(2));
    return this.step(`(${both}[0] = ${no}, ${both}[1] = ${yes}, ${both}[${test}])`);
  }

  #nameOf(array: ArrayBufferView): string {
    const known = this.#arrays.indexOf(array);
    return `k${known >= 0 ? known : this.#arrays.push(array) - 1}`;
  }
}

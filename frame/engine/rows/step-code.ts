import type { Data } from "../../storage/data.js";
import { LoopCode } from "./loop-code.js";

/** Code that gives 0 or 1. Exactly "0" and "1" are known beforehand. */
export type Bit = string;

/** A bit that says only whether some columns all have a value, or with `isNegated`, that they do not. */
interface NullTest {
  readonly columns: readonly Data[];
  readonly isNegated: boolean;
}

/**
 * The statements of one row's step. Each method adds what it needs, and gives the code of its result. Bits are
 * combined without branches, since a branch that depends on the data is mispredicted often.
 */
export class StepCode extends LoopCode {
  #statements: string[] = [];
  #names: number = 0;
  readonly #nullTests = new Map<Bit, NullTest>();

  get statements(): string {
    return this.#statements.join(" ");
  }

  newName(): string {
    return `t${this.#names++}`;
  }

  add(statement: string): void {
    this.#statements.push(statement);
  }

  step(expression: string): string {
    const name = this.newName();
    this.add(`const ${name} = ${expression};`);
    return name;
  }

  /** The statements that `write` adds, as a block of their own. */
  block(write: () => void): string {
    const outer = this.#statements;
    this.#statements = [];
    write();
    const block = `{ ${this.statements} }`;
    this.#statements = outer;
    return block;
  }

  isValid(data: Data): Bit {
    if (!data.validity) return "1";
    const bit = this.bitOf(data.validity);
    this.#nullTests.set(bit, { columns: [data], isNegated: false });
    return bit;
  }

  /** The columns whose bitmaps, intersected, give this bit for every row, if there are such. */
  columnsBehind(bit: Bit): readonly Data[] | undefined {
    const test = this.#nullTests.get(bit);
    return bit === "1" ? [] : test?.isNegated === false ? test.columns : undefined;
  }

  holds(condition: string): Bit {
    return this.step(`+(${condition})`);
  }

  not(bit: Bit): Bit {
    if (bit === "0" || bit === "1") return bit === "0" ? "1" : "0";
    const [result, test] = [this.step(`${bit} ^ 1`), this.#nullTests.get(bit)];
    if (test) this.#nullTests.set(result, { ...test, isNegated: !test.isNegated });
    return result;
  }

  and(a: Bit, b: Bit): Bit {
    return a === "0" || b === "1" ? a : b === "0" || a === "1" ? b : this.#join(a, "&", b);
  }

  or(a: Bit, b: Bit): Bit {
    return a === "1" || b === "0" ? a : b === "1" || a === "0" ? b : this.#join(a, "|", b);
  }

  pickBit(test: Bit, yes: Bit, no: Bit): Bit {
    if (yes === no) return yes;
    if (no === "0") return this.and(test, yes);
    return yes === "1" ? this.or(test, no) : this.or(this.and(test, yes), this.and(this.not(test), no));
  }

  /** Arithmetic would spoil a NaN, an infinity or a negative zero, so both go into an array and one is read back. */
  pickNumber(test: Bit, yes: string, no: string): string {
    if (test === "0" || test === "1") return test === "1" ? yes : no;
    const both = this.constant(new Float64Array(2));
    return this.step(`(${both}[0] = ${no}, ${both}[1] = ${yes}, ${both}[${test}])`);
  }

  #join(a: Bit, operator: "&" | "|", b: Bit): Bit {
    const result = this.step(`${a} ${operator} ${b}`);
    const [x, y, isNegated] = [this.#nullTests.get(a), this.#nullTests.get(b), operator === "|"];
    if (x?.isNegated === isNegated && y?.isNegated === isNegated) {
      this.#nullTests.set(result, { columns: [...new Set([...x.columns, ...y.columns])], isNegated });
    }
    return result;
  }
}

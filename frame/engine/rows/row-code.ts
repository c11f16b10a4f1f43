import { cellReader, prepareToReadAll } from "../values/cells.js";
import type { Data, GroupData } from "../../storage/data.js";
import { BLOCK } from "./marked-rows.js";
import { copyAsWords, validInAll, type Validity } from "../../storage/validity.js";

/** With more columns than this that hold nulls, few rows have none. */
const MOST_TESTED = 6;

/** The source of a loop that makes each row `i`, with the arrays that it reads. */
export class RowCode {
  readonly #constants: unknown[] = [];
  /** The rows that the loop visits. */
  readonly visited: Validity;
  /** Where the loop expects the visited rows of each block to be listed, unless it visits all. */
  readonly places: Uint8Array;
  /** The rows without nulls, if they are worth telling apart. */
  readonly #complete: Int32Array | undefined;

  /** The loop leaves out the rows with a null in any of `guards`, which are among the columns or within them. */
  constructor(
    private readonly names: readonly string[],
    private readonly columns: readonly Data[],
    private readonly guards: readonly Data[],
  ) {
    this.visited = validInAll(guards);
    this.places = new Uint8Array(this.visited ? BLOCK : 0);
    const nullable = columns.filter((data) => this.#canBeNull(data));
    if (nullable.length > 0 && nullable.length <= MOST_TESTED) {
      this.#complete = copyAsWords(validInAll(nullable)!, nullable[0].length);
    }
  }

  /** A loop from row `i` up to `end`, or over the `listed` rows of that block, around the statements made by `use`. */
  loop(use: (row: string) => string): string {
    const step = this.#withRow(use);
    if (!this.visited) return `for (; i < end; i = (i + 1) | 0) { ${step} }`;
    const next = `if (k >= count) break; i = block | ${this.#constant(this.places)}[k]; k = (k + 1) | 0; { ${step} }`;
    // Two steps in a turn are faster, but V8 may not inline more than two copies of a callback.
    return `for (let k = 0, count = listed | 0, block = i & -${BLOCK}; ; ) { ${next.repeat(this.#complete ? 1 : 2)} }`;
  }

  /** What the loop reads, by name. */
  get constants(): object {
    return Object.fromEntries(this.#constants.map((value, k) => [`k${k}`, value]));
  }

  /** A row without nulls gets its own copy of the statements: there V8 knows that a number is one, and does not box it. */
  #withRow(use: (row: string) => string): string {
    const { names, columns } = this;
    const anyRow = use(this.#record(names, columns));
    if (!this.#complete) return anyRow;
    const withoutNulls = columns.map((column) => ({ ...column, validity: null }));
    const fullRow = use(this.#record(names, withoutNulls));
    return `if ((${this.#constant(this.#complete)}[i >> 5] >> i) & 1) { ${fullRow} } else { ${anyRow} }`;
  }

  #canBeNull(data: Data): boolean {
    return data.validity !== null && !this.guards.includes(data);
  }

  #constant(value: unknown): string {
    const known = this.#constants.indexOf(value);
    return `k${known >= 0 ? known : this.#constants.push(value) - 1}`;
  }

  #record(names: readonly string[], columns: readonly Data[]): string {
    const fields = names.map((name, k) => {
      const key = JSON.stringify(name);
      // Only a computed key makes `__proto__` an ordinary property.
      return `${name === "__proto__" ? `[${key}]` : key}: ${this.#cell(columns[k])}`;
    });
    return `{ ${fields.join(", ")} }`;
  }

  #cell(data: Data): string {
    const value = this.#value(data);
    if (!this.#canBeNull(data)) return value;
    return `((${this.#constant(data.validity)}[i >> 3] >> (i & 7)) & 1) === 0 ? null : ${value}`;
  }

  #value(data: Data): string {
    if (data.type === "group" && isPlain(data)) return this.#record(data.names, data.columns);
    prepareToReadAll(data);
    if (data.type === "int" || data.type === "float" || data.type === "bigint") {
      return `${this.#constant(data.values)}[i]`;
    }
    if (data.type === "boolean") return `${this.#constant(data.values)}[i] === 1`;
    if (data.type === "string" && data.dictionary.decoded) {
      return `${this.#constant(data.dictionary.strings())}[${this.#constant(data.values)}[i]]`;
    }
    return `${this.#constant(cellReader({ ...data, validity: null }))}(i)`;
  }
}

/** Whether an object literal can stand for this group's rows. */
export function isPlain(group: GroupData): boolean {
  return group.names.length <= 1000 && !group.names.properties;
}

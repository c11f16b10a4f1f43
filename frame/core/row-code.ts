import { aliasesOf, cellReader, prepareToReadAll } from "./cells.js";
import type { Data, GroupData } from "./data.js";
import { bothValid, copyAsWords, type Validity } from "./validity.js";

/** With more columns than this that hold nulls, few rows have none. */
const MOST_TESTED = 6;

/** The source of code that makes row `i`, with the arrays that it reads. */
export class RowCode {
  readonly #constants: unknown[] = [];

  constructor(
    private readonly names: readonly string[],
    private readonly columns: readonly Data[],
  ) {}

  /**
   * Statements that hand row `i` to those made by `use`. A row without nulls gets its own copy of them: there V8 knows
   * that a number is a number, and does not box it.
   */
  withRow(use: (row: string) => string): string {
    const { names, columns } = this;
    const anyRow = use(this.#record(names, columns));
    const nullable = columns.filter(({ validity }) => validity !== null);
    if (nullable.length === 0 || nullable.length > MOST_TESTED) return anyRow;
    const [{ length }] = nullable;
    const inAll = nullable.reduce<Validity>((all, { validity }) => bothValid(all, validity, length), null);
    const complete = this.#constant(copyAsWords(inAll!, length));
    const fullRow = use(
      this.#record(
        names,
        columns.map((column) => ({ ...column, validity: null })),
      ),
    );
    return `if ((${complete}[i >> 5] >> i) & 1) { ${fullRow} } else { ${anyRow} }`;
  }

  /** What the statements from `withRow` read, by name. */
  get constants(): object {
    return Object.fromEntries(this.#constants.map((value, k) => [`k${k}`, value]));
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
    if (data.validity === null) return value;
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
  return group.names.length <= 1000 && aliasesOf(group).length === 0;
}

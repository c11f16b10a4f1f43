import type { Tabular } from "../../../extension/declarations/variable-type.js";
import { tabularOf } from "../../../extension/declarations/variable-type.js";
import { showPath, showValue, TypeframeError } from "../../../frame/messages/error.js";
import { describeColumns } from "../../../frame/schemas/describe-columns.js";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import { explainMismatch, mismatches } from "../../../frame/schemas/mismatches.js";
import type { Guard } from "../runtime/variables.js";
import { columnsIn } from "./contradiction.js";

const kindOf = ({ kind, isLazy }: Tabular): string => (isLazy ? `lazy ${kind}` : kind);

interface Misfit {
  /** The top-level column. There is none if the value is of another kind altogether. */
  readonly column?: string;
  readonly text: string;
}

/**
 * Checks each value that a `let` is given against the schema that the running code was compiled with. A value that
 * does not fit is an error of the assignment only once code relies on the old type: until the stage ends and the
 * variable gets its new type, `cur.rowCount` works and `cur.price` fails if `price` has changed.
 */
export class AssignmentGuard implements Guard {
  readonly #expected: Descriptor;
  readonly #kind: string;
  #lastFitting: unknown;
  #misfits: readonly Misfit[] = [];
  /** Its stack leads to the assignment. */
  #assignment?: Error;

  constructor(
    private readonly name: string,
    public value: unknown,
    tabular: Tabular,
    private readonly takesAnything: boolean,
  ) {
    this.#expected = describeColumns(columnsIn(tabular, name));
    this.#kind = kindOf(tabular);
    this.#lastFitting = value;
  }

  assign(value: unknown): void {
    this.value = value;
    this.#misfits = this.#misfitsOf(value);
    if (this.#misfits.length === 0) this.#lastFitting = value;
    else this.#assignment = new Error();
  }

  read(columns?: readonly string[]): unknown {
    if (this.#misfits.length === 0) return this.value;
    const { fields } = this.#expected.shapes[0];
    // A property may stand for a column of another name.
    const used = columns?.every((name) => fields.some(({ property }) => property === name))
      ? columns
      : undefined;
    const relied = this.#misfits.filter(
      ({ column }) => !used || column === undefined || used.includes(column),
    );
    if (relied.length === 0) return this.value;
    this.assign(this.#lastFitting);
    const error = new TypeframeError(
      this.name,
      `the assigned value does not have the type that the code after it was checked with\n${relied.map(({ text }) => `  ${text}`).join("\n")}`,
      {
        hint: `Convert those columns before you assign the frame, or assign it in a top-level statement of its own: ${this.name} then gets the new type.`,
      },
    );
    throw Object.assign(error, { stack: this.#assignment?.stack });
  }

  #misfitsOf(value: unknown): Misfit[] {
    const tabular = tabularOf(value);
    // The compiler has checked a plain object against a row's type.
    if (!tabular && (value == null || this.takesAnything || this.#kind === "row")) return [];
    if (!tabular || kindOf(tabular) !== this.#kind)
      return [
        { text: `expected a ${this.#kind}, found ${tabular ? `a ${kindOf(tabular)}` : showValue(value)}` },
      ];
    return [...mismatches(this.#expected, columnsIn(tabular, this.name))].map((each) => ({
      column: each.path[0],
      text: `${showPath(each.path)}: ${explainMismatch(each)}`,
    }));
  }
}

import type { Inputs } from "./inputs.js";
import { compileOnce, specialise, specialiseShared } from "./specialise.js";

/** From about this many rows, a loop compiled for its own arrays has the time to repay its optimising. */
const WORTH_OWN_CODE = 500_000;
/** A loop that returns after each block is optimised sooner, and better, than one that is replaced while it runs. */
const BLOCK = 1024;

export interface Stop {
  /** The result that did not fit. */
  value?: unknown;
  /** Where the loop's counter `n` stands. */
  count: number;
}

/** Runs from position `start` up to `end`, and gives the position that it reached. */
export type Loop = (start: number, end: number, out?: unknown) => number;

/** The names that a loop's step can use besides its constants. */
interface LoopScope {
  readonly stop?: Stop;
  /** Without it, each run of the loop is given one, which makes the loop a little slower. */
  readonly out?: unknown;
  /** Makes the error to throw, from the row and what was thrown there. */
  readonly fail?: (row: number, error: unknown) => Error;
}

/** Generates a loop over some inputs. Values reach it as constants, so none of the user's text gets into its source. */
export class LoopCode {
  readonly #constants = new Map<unknown, string>();

  /** `callbackText` is the source of the user's function that the loop calls, if it calls one. */
  constructor(
    readonly inputs: Inputs,
    private readonly callbackText?: string,
  ) {}

  /** The name by which the loop knows a value. */
  constant(value: unknown): string {
    if (!this.#constants.has(value)) this.#constants.set(value, `k${this.#constants.size}`);
    return this.#constants.get(value)!;
  }

  /** 1 if the bitmap has row `i`, or else 0. */
  bitOf(validity: Uint8Array): string {
    return `((${this.constant(validity)}[i >> 3] >> (i & 7)) & 1)`;
  }

  /**
   * `step` runs for each row `i`, whose result belongs at position `at`. It may count in `n`, or stop with `return at`.
   * A turn of the loop takes `stepsInTurn` rows.
   */
  compile(step: string, { stop = { count: 0 }, out, fail }: LoopScope, stepsInTurn: number = 1): Loop {
    const { rows } = this.inputs;
    const row = rows ? `${this.constant(rows)}[at]` : "at";
    const once = `{ const i = ${row}; ${step} } at = (at + 1) | 0;`;
    const loops = `${stepsInTurn > 1 ? `while (at <= end - ${stepsInTurn}) { ${once.repeat(stepsInTurn)} }` : ""}
      while (at < end) { ${once} }`;
    const body = `const end = limit | 0;
      let at = start | 0, n = stop.count | 0;
      ${fail ? `try { ${loops} } catch (error) { throw fail(${row}, error); }` : loops}
      stop.count = n;
      return end;`;
    const constants = Object.fromEntries(Array.from(this.#constants, ([value, name]) => [name, value]));
    const scope = { ...constants, stop, fail, ...(out !== undefined && { out }) };
    const parameters = `values, start, limit${out ? "" : ", out"}`;
    const values = Object.values(scope);
    const block = this.#compiled(parameters, body, scope);
    return (start, length, into) => runBlocks(block, values, start, length, into);
  }

  #compiled(parameters: string, body: string, scope: object): Block {
    const { callbackText, inputs } = this;
    const source = `function (${parameters}) { ${body} }`;
    if (inputs.count >= WORTH_OWN_CODE) return specialise(source, scope);
    if (callbackText !== undefined) return specialiseShared(source, scope, callbackText);
    const names = Object.keys(scope).map((name, k) => `${name} = values[${k}]`);
    return compileOnce(
      `function (${parameters}) { const ${names.join(", ")}; ${body} }`,
      Object.values(scope),
    );
  }
}

/** A `Loop` over one block. `values` are its constants, unless it was compiled for them. */
type Block = (values: readonly unknown[], start: number, end: number, out?: unknown) => number;

function runBlocks(
  block: Block,
  values: readonly unknown[],
  start: number,
  length: number,
  out: unknown,
): number {
  for (let from = start; from < length; from += BLOCK) {
    const end = Math.min(length, from + BLOCK);
    const reached = block(values, from, end, out);
    if (reached < end) return reached;
  }
  return length;
}

import { isPrimitive, isTime } from "../../expr/expr-type.js";
import { unary } from "../../expr/operators.js";
import type { Callback } from "../../expr/parse.js";
import { readCallback, readOutline } from "../../expr/read-callback.js";
import { type Expr, firstUnknown } from "../../expr/tree.js";
import type { GroupData } from "../../storage/data.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import { rowRange } from "../../storage/take.js";
import { rowsByTree, valuesByTree } from "../rows/by-tree.js";
import type { Inputs } from "../rows/inputs.js";
import {
  type Comparison,
  comparisonsIn,
  isHarmless,
  isNumberLike,
  type Side,
  sideOf,
  type Step,
  stepsOf,
} from "./conditions.js";

/** A pair can pass only if `right[j] <= left[i]`. */
export type Bound = readonly [left: Float64Array, right: Float64Array];

/**
 * What the leading conditions of a test say of the pairs that can pass. It takes conditions in order, and stops at the
 * first that could throw or have a side effect, so leaving out the other pairs changes nothing but the time.
 */
export class Narrowing {
  /** For each side, the rows that can be in a pair. */
  readonly rows: Int32Array[];
  /** For each side, a number for each row. Only rows with the same number can be a pair. */
  readonly keys: Int32Array[];
  keyCount: number = 1;
  readonly bounds: Bound[] = [];
  /** Whether nothing in the test can throw or have a side effect, so that pairs may be tried in any order. */
  readonly isPure: boolean;
  readonly #frames: readonly GroupData[];

  constructor(frames: readonly [GroupData, GroupData], test: Callback) {
    this.#frames = frames;
    this.rows = frames.map(({ length }) => rowRange(0, length));
    this.keys = frames.map(({ length }) => new Int32Array(length));
    const parameters = frames.map(typeSchemaOf);
    const tree = readCallback(test, parameters);
    // A part that is not understood may change the variables, so their present values cannot be relied on.
    this.isPure = stepsOf(firstUnknown(tree) ? readOutline(test, parameters) : tree).every((step) =>
      this.#take(step),
    );
  }

  #take({ expr, required }: Step): boolean {
    const side = sideOf(expr);
    if (side !== undefined) {
      if (!required && isHarmless(expr)) return true;
      const passing = rowsByTree(expr, this.#inputs(side), true);
      if (passing && required) this.rows[side] = passing;
      return passing !== undefined;
    }
    const comparisons = required ? comparisonsIn(expr) : [];
    return (comparisons.length > 0 && comparisons.every((each) => this.#compare(each))) || isHarmless(expr);
  }

  #inputs(side: Side): Inputs {
    const [frame, rows] = [this.#frames[side], this.rows[side]];
    return { args: [frame, frame], rows, count: rows.length };
  }

  #compare({ operator, left, right, margin }: Comparison): boolean {
    const asNumbers =
      operator !== "===" && [left, right].every((each) => isNumberLike(each) || each.type.kind === "bigint");
    const [lefts, rights] = [left, right].map((expr, side) => {
      const primitive: Expr = asNumbers && isTime(expr.type) ? unary("+", expr) : expr;
      return isPrimitive(primitive.type) ? valuesByTree(primitive, this.#inputs(side as Side)) : undefined;
    });
    if (!lefts || !rights) return false;
    if (operator === "===") this.#equate(lefts, rights);
    else {
      const toNumber = asNumbers ? Number : textRanks([...lefts, ...rights]);
      if (toNumber) this.#bound([lefts, rights], toNumber, operator === ">=" ? 1 : -1, margin);
    }
    return true;
  }

  #equate(lefts: readonly unknown[], rights: readonly unknown[]): void {
    const codes = new Map<unknown, number>();
    const pairs = new Map<number, number>();
    const before = this.keyCount;
    const numbered = <K>(ids: Map<K, number>, key: K, adds: boolean): number => {
      if (adds && !ids.has(key)) ids.set(key, ids.size);
      return ids.get(key) ?? -1;
    };
    for (const [side, values] of [
      [1, rights],
      [0, lefts],
    ] as const) {
      const keys = this.keys[side];
      this.rows[side] = this.rows[side].filter((row, k) => {
        const code = numbered(codes, values[k] ?? null, side === 1);
        keys[row] = code < 0 || before === 1 ? code : numbered(pairs, code * before + keys[row], side === 1);
        return keys[row] >= 0;
      });
    }
    this.keyCount = before === 1 ? codes.size : pairs.size;
  }

  #bound(
    values: readonly (readonly unknown[])[],
    toNumber: (value: unknown) => number,
    sign: 1 | -1,
    margin?: number,
  ): void {
    const [left, right] = values.map((cells, side) => {
      const out = new Float64Array(this.#frames[side].length);
      // No comparison with NaN is true.
      this.rows[side] = this.rows[side].filter(
        (row, k) => !Number.isNaN((out[row] = sign * toNumber(cells[k]))),
      );
      return out;
    });
    // The test subtracts and this adds, and the two may round differently, so the bound is a little wider.
    const widened = (x: number, by: number): number => x + by + (Math.abs(x) + Math.abs(by)) * 2 ** -48;
    if (margin !== undefined)
      left.forEach((x, i) => (left[i] = Number.isFinite(x + margin) ? widened(x, margin) : Infinity));
    this.bounds.push([left, right]);
  }
}

/** Numbers in the order of the texts, if all the values are text. */
function textRanks(values: readonly unknown[]): ((value: unknown) => number) | undefined {
  if (!values.every((value) => typeof value === "string")) return undefined;
  const ranks = new Map<unknown, number>([...new Set(values)].sort().map((text, rank) => [text, rank]));
  return (value) => ranks.get(value)!;
}

import type { AnyNode, BinaryExpression, Literal, LogicalExpression, UnaryExpression } from "acorn";
import type { CallbackSource } from "./callback-source.js";
import type { Data } from "../storage/data.js";
import { type Bit, FormulaCode } from "./formula-code.js";
import {
  areEqual,
  asNumber,
  booleanTerm,
  cellTerm,
  choose,
  isTruthy,
  NoFormula,
  NULL_TERM,
  numberTerm,
  type Term,
} from "./formula-terms.js";

/** A callback that only does sums and comparisons on its row's cells and on literals, so that no call can be missed. */
export interface Formula {
  readonly code: FormulaCode;
  readonly type: "number" | "boolean";
  /** After the code's statements, these give the result, unless the row has a null in a guard. */
  readonly value: string;
  readonly present: Bit;
}

/** What is wanted of a callback: its result, or only whether that is truthy. */
export type Wanted = "value" | "test";

/** Nothing if the callback uses anything else, such as a variable or a function, or mixes types. */
export function formulaOf(
  source: CallbackSource,
  guards: readonly Data[],
  wanted: Wanted,
): Formula | undefined {
  const reader = new Reader(source, guards, wanted);
  try {
    const term = reader.result(source.body);
    return term.type === "number" || term.type === "boolean"
      ? { code: reader.code, type: term.type, value: term.value, present: term.present }
      : undefined;
  } catch (error) {
    if (error instanceof NoFormula) return undefined;
    throw error;
  }
}

/** Not `%` and `**`: a formula works out both sides of every condition, and they cost more than a branch. */
const ARITHMETIC = new Set(["+", "-", "*", "/", "&", "|", "^", "<<", ">>", ">>>"]);
const ORDER = new Set(["<", "<=", ">", ">="]);
const EQUALITY = new Set(["===", "==", "!==", "!="]);

class Reader {
  readonly code: FormulaCode = new FormulaCode();

  constructor(
    private readonly source: CallbackSource,
    private readonly guards: readonly Data[],
    private readonly wanted: Wanted,
  ) {}

  result(body: AnyNode): Term {
    if (body.type !== "BlockStatement") {
      return this.wanted === "test" ? booleanTerm(this.#test(body)) : this.#term(body);
    }
    // Every statement is looked at, since even one that is never reached can declare the row's name anew.
    const cases = body.body.map(caseOf);
    const from = (k: number): Term => {
      if (k === cases.length) return NULL_TERM;
      const [test, result] = cases[k];
      return choose(
        this.code,
        test ? this.#test(test) : "1",
        () => this.result(result),
        () => from(k + 1),
      );
    };
    return from(0);
  }

  /** Here `&&` and `||` may join different types. */
  #test(node: AnyNode): Bit {
    if (node.type !== "LogicalExpression" || node.operator === "??")
      return isTruthy(this.code, this.#term(node));
    const [left, right] = [this.#test(node.left), this.#test(node.right)];
    return node.operator === "&&" ? this.code.and(left, right) : this.code.or(left, right);
  }

  #term(node: AnyNode): Term {
    switch (node.type) {
      case "Literal":
        return literal(node);
      case "UnaryExpression":
        return this.#unary(node);
      case "BinaryExpression":
        return this.#binary(node);
      case "LogicalExpression":
        return this.#logical(node);
      case "ConditionalExpression":
        return choose(
          this.code,
          this.#test(node.test),
          () => this.#term(node.consequent),
          () => this.#term(node.alternate),
        );
    }
    const data = this.source.columnOf(node);
    if (!data) throw new NoFormula();
    return cellTerm(this.code, data, this.guards.includes(data) ? "1" : this.code.isValid(data.validity));
  }

  #number(node: AnyNode): string {
    return asNumber(this.code, this.#term(node));
  }

  #unary({ operator, argument }: UnaryExpression): Term {
    if (operator === "!") return booleanTerm(this.code.not(this.#test(argument)));
    if (operator !== "-" && operator !== "+" && operator !== "~") throw new NoFormula();
    return numberTerm(this.code.step(`${operator}${this.#number(argument)}`));
  }

  #binary({ operator, left, right }: BinaryExpression): Term {
    const { code } = this;
    if (EQUALITY.has(operator)) {
      const equal = areEqual(code, this.#term(left), this.#term(right));
      return booleanTerm(operator[0] === "=" ? equal : code.not(equal));
    }
    if (!ARITHMETIC.has(operator) && !ORDER.has(operator)) throw new NoFormula();
    const expression = `${this.#number(left)} ${operator} ${this.#number(right)}`;
    return ORDER.has(operator) ? booleanTerm(code.holds(expression)) : numberTerm(code.step(expression));
  }

  #logical(node: LogicalExpression): Term {
    const { code } = this;
    const [left, right] = [this.#term(node.left), (): Term => this.#term(node.right)];
    if (node.operator === "&&") return choose(code, isTruthy(code, left), right, () => left);
    const test = node.operator === "||" ? isTruthy(code, left) : left.present;
    return choose(code, test, () => ({ ...left, present: "1" }), right);
  }
}

function literal({ value, raw }: Literal): Term {
  if (typeof value === "number") return numberTerm(String(value));
  if (typeof value === "boolean") return booleanTerm(value ? "1" : "0");
  if (typeof value === "string") return { type: "text", text: value, present: "1" };
  if (raw === "null") return NULL_TERM;
  throw new NoFormula();
}

/** `if (test) return result;` or `return result;` */
function caseOf(statement: AnyNode): [test: AnyNode | undefined, result: AnyNode] {
  if (statement.type === "IfStatement" && !statement.alternate)
    return [statement.test, returned(statement.consequent)];
  return [undefined, returned(statement)];
}

function returned(statement: AnyNode): AnyNode {
  if (statement.type === "BlockStatement" && statement.body.length === 1) return returned(statement.body[0]);
  if (statement.type === "ReturnStatement" && statement.argument) return statement.argument;
  throw new NoFormula();
}

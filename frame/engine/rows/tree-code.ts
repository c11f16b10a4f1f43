import { canBeMissing, type ExprType, isTime } from "../../expr/expr-type.js";
import { SYNTAX } from "../../expr/functions.js";
import { EQUALITY, isAlwaysTruthy, ORDER } from "../../expr/operators.js";
import { type Expr, type ExprOf, nodesOf, operandsOf } from "../../expr/tree.js";
import type { FlatData } from "../../storage/data.js";
import type { DictionaryBuilder } from "../../storage/dictionary.js";
import { valueCode } from "./call-code.js";
import { inputAt } from "./inputs.js";
import { MOST_CHEAP_SLOTS, remembered, slotsFor } from "./per-value.js";
import type { Bit, StepCode } from "./step-code.js";
import {
  areEqual,
  asNumber,
  boxed,
  branched,
  constantTerm,
  formOf,
  isTruthy,
  picked,
  presentTerm,
  type Term,
  unboxed,
} from "./terms.js";
import { textTest } from "./text-tests.js";

/** Where the callback would throw, the step throws too. What it throws does not matter: see `by-tree.ts`. */
const THROW = "throw null;";
const BOOLEAN: ExprType = { kind: "boolean" };

/** Writes the statements that compute a tree for row `i`. */
export class TreeCode {
  /** The values of the enclosing `let` nodes and lambdas. */
  readonly #bound = new Map<Expr, Term>();
  /** At most how often the statements that are being written will run. */
  #runs: number;

  /** `settledEarly` holds the `&&` and `||` nodes whose right side few rows reach. */
  constructor(
    private readonly code: StepCode,
    private readonly settledEarly: ReadonlySet<Expr> = new Set(),
  ) {
    this.#runs = code.inputs.count;
  }

  term(expr: Expr): Term {
    const bound = this.#bound.get(expr);
    if (bound) return bound;
    const test = textTest(this.code, expr);
    return test ? presentTerm("boolean", test()) : this.#perValue(expr, () => this.#compute(expr));
  }

  /** A text's code in a dictionary. Hashing is costly, so it is done where the text is a constant or has few values. */
  encoded(expr: Expr, strings: DictionaryBuilder): Term {
    const { code } = this;
    if (expr.type.kind === "none") return this.term(expr);
    if (expr.kind === "constant") return presentTerm("number", `${strings.codeOf(expr.value as string)}`);
    const write = (): Term => {
      if (expr.kind === "conditional" && !this.#bound.has(expr)) {
        const [yes, no] = [expr.yes, expr.no].map((side) => () => this.encoded(side, strings));
        const type: ExprType = { ...expr.type, kind: "int" };
        const test = this.test(expr.test);
        return [expr.yes, expr.no].every(({ kind }) => kind === "constant")
          ? picked(code, test, yes(), no(), "number")
          : branched(code, test, yes, no, type);
      }
      const term = this.#bound.get(expr) ?? this.#compute(expr);
      const value = code.step(`${term.present} ? ${code.constant(strings)}.codeOf(${term.value}) : 0`);
      return { ...term, form: "number", value };
    };
    return this.#perValue(expr, write, true);
  }

  /** Whether an expression is truthy. Here `&&` and `||` need not keep their operands' values. */
  test(expr: Expr): Bit {
    if (expr.kind !== "logical" || expr.operator === "??" || this.#bound.has(expr)) {
      const term = this.term(expr);
      return isAlwaysTruthy(expr.type) ? term.present : isTruthy(this.code, term);
    }
    return this.#perValue(expr, () => {
      const [left, isAnd] = [this.test(expr.left), expr.operator === "&&"];
      const right = (): Term => presentTerm("boolean", this.test(expr.right));
      const settled = (): Term => presentTerm("boolean", isAnd ? "0" : "1");
      const [yes, no] = isAnd ? [right, settled] : [settled, right];
      if (this.settledEarly.has(expr)) return branched(this.code, left, yes, no, BOOLEAN);
      if (this.#isLookedUp(expr.right)) return picked(this.code, left, yes(), no(), "boolean");
      return this.#choose(left, [yes, no], [expr.right], BOOLEAN);
    }).value;
  }

  /** Whether a test is read from a table, so that it is cheap even for the rows that would not reach it. */
  #isLookedUp(test: Expr): boolean {
    if (textTest(this.code, test)) return true;
    const slots = slotsFor(this.code, test, this.#runs, false);
    return slots !== undefined && slots.size <= MOST_CHEAP_SLOTS && !nodesOf(test).some(needsReceiver);
  }

  #perValue(expr: Expr, write: () => Term, isConverted: boolean = false): Term {
    const runs = this.#runs;
    const slots = slotsFor(this.code, expr, runs, isConverted);
    if (!slots) return write();
    this.#runs = slots.size;
    const term = remembered(this.code, slots, write);
    this.#runs = runs;
    return term;
  }

  #compute(expr: Expr): Term {
    const { code } = this;
    switch (expr.kind) {
      case "constant":
        return constantTerm(code, expr.value, expr.type);
      case "index":
        return presentTerm("number", "i");
      case "column":
        return this.#cell(expr);
      case "unary":
        if (expr.operator === "!") return presentTerm("boolean", code.not(this.test(expr.operand)));
        return this.#operate(expr, ([operand]) => `${expr.operator} ${operand}`);
      case "binary": {
        const { operator, left, right } = expr;
        if (!EQUALITY.includes(operator)) return this.#operate(expr, ([a, b]) => `${a} ${operator} ${b}`);
        const equal = areEqual(code, this.term(left), this.term(right), operator.length === 3);
        return presentTerm("boolean", operator[0] === "=" ? equal : code.not(equal));
      }
      case "logical":
        return this.#logical(expr);
      case "conditional": {
        const { test, yes, no, type } = expr;
        return this.#choose(this.test(test), [() => this.term(yes), () => this.term(no)], [yes, no], type);
      }
      case "call":
        return this.#call(expr);
      case "let":
        return this.#binding(expr.value, this.term(expr.value), expr.body);
      case "lambda": {
        const item = code.newName();
        const body = code.block(() => {
          code.add(
            `return ${boxed(this.#binding(expr.item, unboxed(code, item, expr.item.type), expr.body))};`,
          );
        });
        return presentTerm("other", `(${item}) => ${body}`);
      }
      default:
        throw new Error(`A tree with an unbound ${expr.kind} node cannot run`);
    }
  }

  #binding(name: Expr, value: Term, body: Expr): Term {
    if (this.#bound.has(name)) return this.term(body);
    this.#bound.set(name, value);
    const term = this.term(body);
    this.#bound.delete(name);
    return term;
  }

  #cell({ parameter, path, canThrow, type }: ExprOf<"column">): Term {
    const { code } = this;
    // Where a group is null, so are the groups within it.
    if (canThrow)
      code.add(`if (!${code.isValid(inputAt(code.inputs, parameter, path.slice(0, -1)))}) ${THROW}`);
    const [data, form] = [inputAt(code.inputs, parameter, path), formOf(type)];
    const value = form === "other" ? valueCode(code, data) : `${code.constant((data as FlatData).values)}[i]`;
    return { form, value, present: type.canBeNull ? code.isValid(data) : "1", isUndefined: "0" };
  }

  #operate(expr: ExprOf<"unary" | "binary">, write: (operands: string[]) => string): Term {
    const terms = operandsOf(expr).map((operand) => this.term(operand));
    const areNumbers = expr.operator !== "typeof" && terms.every(({ form }) => form !== "other");
    const operands = terms.map((term) => (areNumbers ? asNumber(this.code, term) : boxed(term)));
    if (ORDER.includes(expr.operator)) return presentTerm("boolean", this.code.holds(write(operands)));
    return unboxed(this.code, write(operands), expr.type);
  }

  #logical({ operator, left, right, type }: ExprOf<"logical">): Term {
    const term = this.term(left);
    const other = (): Term => this.term(right);
    const test = operator === "??" || isAlwaysTruthy(left.type) ? term.present : isTruthy(this.code, term);
    if (operator !== "&&")
      return this.#choose(test, [() => ({ ...term, present: "1" }), other], [right], type);
    const falsy: Term = isAlwaysTruthy(left.type)
      ? { ...term, form: "none", value: "0", present: "0" }
      : term;
    return this.#choose(test, [other, () => falsy], [right], type);
  }

  /** Computing both sides is faster than a branch, if they are cheap. */
  #choose(test: Bit, [yes, no]: readonly (() => Term)[], sides: readonly Expr[], type: ExprType): Term {
    const unbound = (expr: Expr): readonly Expr[] => (this.#bound.has(expr) ? [] : operandsOf(expr));
    const nodes = sides.flatMap((side) => nodesOf(side, unbound));
    return nodes.every((node) => this.#bound.has(node) || isCheap(node))
      ? picked(this.code, test, yes(), no(), formOf(type))
      : branched(this.code, test, yes, no, type);
  }

  #call({ callee: { run, original, method }, args, type }: ExprOf<"call">): Term {
    const { code } = this;
    const terms = args.map((arg) => this.term(arg));
    if (method && terms[0].present !== "1") {
      code.add(`if (!${terms[0].present}) ${THROW}`);
      terms[0] = { ...terms[0], present: "1" };
    }
    const list = terms.map(boxed).join(", ");
    const result = unboxed(
      code,
      `${code.constant(run ?? original)}${method && !run ? ".call" : ""}(${list})`,
      type,
    );
    // An Invalid Date is left to the callback.
    if (isTime(type)) code.add(`if (${result.value} !== ${result.value}) ${THROW}`);
    return result;
  }
}

/** Whether a node throws for a null, as `r.name.trim()` does. */
function needsReceiver(node: Expr): boolean {
  if (node.kind !== "call" || node.args.length === 0 || !canBeMissing(node.args[0].type)) return false;
  return Boolean(node.callee.method) || node.callee === SYNTAX.length || node.callee === SYNTAX.element;
}

/** Whether one node costs less than a mispredicted branch, and cannot throw. */
function isCheap(node: Expr): boolean {
  if (node.kind === "column") return !node.canThrow;
  if (node.kind === "call") return Boolean(node.callee.isCheap) && !needsReceiver(node);
  if (node.kind !== "binary" || node.type.kind === "boolean") return true;
  return formOf(node.type) === "number" && node.operator !== "%" && node.operator !== "**";
}

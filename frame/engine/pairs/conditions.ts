// Finds the equalities and ranges in a test on two rows, such as `(a, b) => a.id === b.id && a.at >= b.start`.
import { isNumber, isPrimitive, isTime } from "../../expr/expr-type.js";
import { type Expr, type ExprOf, nodesOf } from "../../expr/tree.js";

/** 0 for the left frame and 1 for the right. */
export type Side = 0 | 1;

/** `left operator right`, where each operand reads one frame. With `margin`, the two may differ by that much more. */
export interface Comparison {
  readonly operator: "===" | "<=" | ">=";
  readonly left: Expr;
  readonly right: Expr;
  readonly margin?: number;
}

/** A part of a test. It is `required` if the test fails where it is falsy; the value of a `const` is not. */
export interface Step {
  readonly expr: Expr;
  readonly required: boolean;
}

/** The parts that `&&` joins, in the order in which they are computed. */
export function stepsOf(expr: Expr): Step[] {
  if (expr.kind === "let") return [{ expr: expr.value, required: false }, ...stepsOf(expr.body)];
  if (expr.kind === "logical" && expr.operator === "&&") return [expr.left, expr.right].flatMap(stepsOf);
  return [{ expr, required: true }];
}

/** The only frame that an expression reads. One that reads neither counts as reading the left. */
export function sideOf(expr: Expr): Side | undefined {
  const nodes = nodesOf(expr);
  if (nodes.some(({ kind }) => kind === "unknown")) return undefined;
  const sides = new Set(nodes.flatMap((node) => (node.kind === "column" ? [node.parameter as Side] : [])));
  return sides.size > 1 ? undefined : ([...sides][0] ?? 0);
}

/** Whether JavaScript converts its values to numbers in `<` and `-`, and never throws there. */
export function isNumberLike({ type }: Expr): boolean {
  return isNumber(type) || isTime(type) || type.kind === "boolean";
}

const MIRRORED = { "===": "===", "<=": ">=", ">=": "<=" } as const;
/** A strict comparison implies the loose one, and the test itself has the last word. */
const LOOSENED: Readonly<Record<string, Comparison["operator"] | undefined>> = {
  "===": "===",
  "==": "===",
  "<": "<=",
  "<=": "<=",
  ">": ">=",
  ">=": ">=",
};

function between(a: Expr, operator: Comparison["operator"], b: Expr, margin?: number): Comparison[] {
  const sides = [sideOf(a), sideOf(b)].join();
  if (sides === "0,1") return [{ operator, left: a, right: b, margin }];
  return sides === "1,0" ? [{ operator: MIRRORED[operator], left: b, right: a, margin }] : [];
}

/** What a condition implies. It is empty unless computing the operands is all that can throw in it. */
export function comparisonsIn(expr: Expr): Comparison[] {
  const operator = expr.kind === "binary" ? LOOSENED[expr.operator] : undefined;
  if (expr.kind !== "binary" || !operator) return [];
  const { left, right } = expr;
  const areAlike = isPrimitive(left.type) && left.type.kind === right.type.kind && left.type.kind !== "mixed";
  if (expr.operator === "==" && !areAlike && !(isNumber(left.type) && isNumber(right.type))) return [];
  const direct = between(left, operator, right);
  if (direct.length > 0 || operator === "===") return direct;
  return [...ofDifference(left, operator, right), ...ofDifference(right, MIRRORED[operator], left)];
}

/** For `a - b <= limit`, `a - b >= limit` and `Math.abs(a - b) <= limit`. */
function ofDifference(expr: Expr, operator: "<=" | ">=", bound: Expr): Comparison[] {
  const limit = constantNumber(bound);
  const isDistance = expr.kind === "call" && expr.callee.name === "Math.abs" && expr.args.length === 1;
  const inner = isDistance ? expr.args[0] : expr;
  if (limit === undefined || inner.kind !== "binary" || inner.operator !== "-") return [];
  const { left, right } = inner;
  if (!isNumberLike(left) || !isNumberLike(right)) return [];
  if (!isDistance) return between(left, operator, right, operator === "<=" ? limit : -limit);
  return operator === "<="
    ? [...between(left, "<=", right, limit), ...between(left, ">=", right, limit)]
    : [];
}

/** The value of a number, or of a product such as `5 * 60_000`. */
function constantNumber(expr: Expr): number | undefined {
  if (expr.kind === "constant") return typeof expr.value === "number" ? expr.value : undefined;
  if (expr.kind !== "binary" || expr.operator !== "*") return undefined;
  const [a, b] = [constantNumber(expr.left), constantNumber(expr.right)];
  return a === undefined || b === undefined ? undefined : a * b;
}

/** Whether an expression has no side effect and cannot throw, whatever the rows. */
export function isHarmless(expr: Expr): boolean {
  const isSafe = (node: Expr): boolean => {
    if (node.kind === "column") return !node.canThrow;
    if (node.kind === "binary" && node.type.kind === "boolean") return true;
    if (node.kind === "binary") return operands(node).every((each) => isNumberLike(each));
    return (
      ["constant", "logical", "conditional"].includes(node.kind) ||
      (node.kind === "unary" && node.operator === "!")
    );
  };
  return nodesOf(expr).every(isSafe);
}

function operands({ left, right }: ExprOf<"binary">): Expr[] {
  return [left, right];
}

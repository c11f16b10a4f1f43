// Makes the nodes of operators, with the types that JavaScript gives their results.
import {
  ANYTHING,
  canBeMissing,
  type ExprType,
  isPrimitive,
  isTime,
  typeOfValue,
  union,
  withoutMissing,
} from "./expr-type.js";
import { columnKey, type Expr, type LogicalOperator } from "./tree.js";

export const EQUALITY: readonly string[] = ["===", "==", "!==", "!="];
export const ORDER: readonly string[] = ["<", "<=", ">", ">="];
const BITWISE = ["&", "|", "^", "<<", ">>", ">>>", "~"];

export function constant(value: unknown): Expr {
  return { kind: "constant", value, type: typeOfValue(value) };
}

export function unary(operator: string, operand: Expr): Expr {
  if (operator === "-" && operand.kind === "constant" && typeof operand.value === "number") {
    return constant(-operand.value);
  }
  const { type } = operand;
  const kind =
    operator === "!" ? "boolean" : operator === "typeof" ? "string" : numeric(operator, type, type);
  return { kind: "unary", operator, operand, type: { kind } };
}

export function binary(operator: string, left: Expr, right: Expr): Expr {
  const [a, b] = [left.type, right.type];
  const isText = (type: ExprType): boolean => type.kind === "string" && !canBeMissing(type);
  let kind = numeric(operator, a, b);
  if (EQUALITY.includes(operator) || ORDER.includes(operator)) kind = "boolean";
  else if (operator === "+" && (isText(a) || isText(b))) kind = "string";
  else if (operator === "+" && !(isPrimitive(a) && isPrimitive(b))) kind = ANYTHING.kind;
  // null + 1 is a number, and "a" + 1 is a string.
  else if (operator === "+" && [a, b].some((type) => ["string", "mixed"].includes(type.kind))) kind = "mixed";
  return { kind: "binary", operator, left, right, type: { kind } };
}

function numeric(operator: string, a: ExprType, b: ExprType): ExprType["kind"] {
  const canBeBig = ({ kind }: ExprType): boolean => ["bigint", "mixed", "object"].includes(kind);
  if ([a, b].some((type) => type.kind === "bigint" && !canBeMissing(type))) return "bigint";
  if (canBeBig(a) && canBeBig(b)) return "mixed";
  const isWhole = ({ kind }: ExprType): boolean => ["int", "boolean", "none"].includes(kind);
  return BITWISE.includes(operator) || (isWhole(a) && isWhole(b) && operator !== "/") ? "int" : "float";
}

/** Why a tree cannot hold an operator on values of these types, if it cannot. */
export function operatorProblem(operator: string, operands: readonly ExprType[]): string | undefined {
  if (["in", "instanceof", "delete", "void"].includes(operator)) return `${operator} is not supported`;
  if (operator === "!" || operands.every(isPrimitive)) return undefined;
  if (EQUALITY.includes(operator)) {
    if (operands.some(({ kind }) => kind === "none")) return undefined;
    return `${operator} compares dates and other objects by identity`;
  }
  const makesNumbers = operator !== "typeof" && (operator !== "+" || operands.length === 1);
  if (makesNumbers && operands.every((type) => isPrimitive(type) || isTime(type))) return undefined;
  return `${operator} is applied to an object`;
}

export function logical(operator: LogicalOperator, left: Expr, right: Expr): Expr {
  let kept = withoutMissing(left.type);
  if (operator === "&&") kept = isAlwaysTruthy(left.type) ? { ...left.type, ...NO_VALUE } : left.type;
  return { kind: "logical", operator, left, right, type: union(kept, right.type) };
}

const NO_VALUE = { kind: "none", item: undefined, schema: undefined } as const;

/** Whether every value of a type is truthy, apart from null and undefined. */
export function isAlwaysTruthy(type: ExprType): boolean {
  return !isPrimitive(type) && type.kind !== "object";
}

export function conditional(test: Expr, yes: Expr, no: Expr): Expr {
  return { kind: "conditional", test, yes, no, type: union(yes.type, no.type) };
}

/** Computes `value` before `body`, unless reading it again is free and cannot throw. */
export function letIn(value: Expr, body: Expr): Expr {
  const isFree =
    value.kind === "column" ? !value.canThrow : ["constant", "index", "item"].includes(value.kind);
  return isFree ? body : { kind: "let", value, body, type: body.type };
}

/** The keys of the columns that cannot be null once a test has had this outcome: `a` after `r.a !== null` is true. */
export function provenPresent(test: Expr, outcome: boolean, depth: number = 0): string[] {
  const within = (part: Expr, its: boolean): string[] =>
    depth < 16 ? provenPresent(part, its, depth + 1) : [];
  if (test.kind === "column") return outcome ? [columnKey(test)] : [];
  if (test.kind === "unary") return test.operator === "!" ? within(test.operand, !outcome) : [];
  if (test.kind === "logical" && test.operator === (outcome ? "&&" : "||")) {
    return [...new Set([...within(test.left, outcome), ...within(test.right, outcome)])];
  }
  if (test.kind !== "binary" || !EQUALITY.includes(test.operator)) return [];
  const [cell, other] = test.left.kind === "column" ? [test.left, test.right] : [test.right, test.left];
  const isLoose = test.operator.length === 2;
  const isNull = other.kind === "constant" && (isLoose ? other.value == null : other.value === null);
  return cell.kind === "column" && isNull && outcome === (test.operator[0] === "!") ? [columnKey(cell)] : [];
}

import type { ExprType } from "./expr-type.js";
import type { PureFunction } from "./functions.js";

/**
 * What a callback computes, as plain nodes. Every node means what its JavaScript means, so `null * 2` is 0.
 * A tree without an `unknown` node has no side effects, though it may throw, as `r.name.length` does for a null.
 */
export type Expr = { readonly type: ExprType } & (
  | { readonly kind: "constant"; readonly value: unknown }
  | ColumnRead
  /** The row's position. */
  | { readonly kind: "index" }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expr }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expr; readonly right: Expr }
  | {
      readonly kind: "logical";
      readonly operator: LogicalOperator;
      readonly left: Expr;
      readonly right: Expr;
    }
  | { readonly kind: "conditional"; readonly test: Expr; readonly yes: Expr; readonly no: Expr }
  /** A method's receiver is its first argument. Template strings and array literals are calls too. */
  | { readonly kind: "call"; readonly callee: PureFunction; readonly args: readonly Expr[] }
  /** Computes `value` first, as `const` does. `body` holds that same node wherever it uses the value. */
  | { readonly kind: "let"; readonly value: Expr; readonly body: Expr }
  /** The argument of `some` in `r.tags.some(tag => tag === "a")`. `body` holds the node `item` for `tag`. */
  | { readonly kind: "lambda"; readonly item: Expr; readonly body: Expr }
  | { readonly kind: "item" }
  /** Where the reader gave up: the expression as it is written, and why. */
  | { readonly kind: "unknown"; readonly text: string; readonly reason: string }
);

export type LogicalOperator = "&&" | "||" | "??";

interface ColumnRead {
  readonly kind: "column";
  /** Which of the callback's parameters it is read from. With an empty path, it is that parameter itself. */
  readonly parameter: number;
  readonly path: readonly string[];
  /** Whether a group on the path can be null here, so that the read throws. */
  readonly canThrow: boolean;
}

export type ExprOf<Kind extends Expr["kind"]> = Extract<Expr, { kind: Kind }>;

/** Equal for two reads of one column. */
export function columnKey({ parameter, path }: ExprOf<"column">): string {
  return JSON.stringify([parameter, path]);
}

export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "unary":
      return [expr.operand];
    case "binary":
    case "logical":
      return [expr.left, expr.right];
    case "conditional":
      return [expr.test, expr.yes, expr.no];
    case "call":
      return expr.args;
    case "let":
      return [expr.value, expr.body];
    case "lambda":
      return [expr.body];
    default:
      return [];
  }
}

/** Every node of a tree once, the root first. `next` chooses the operands to follow. */
export function nodesOf(root: Expr, next: (expr: Expr) => readonly Expr[] = operandsOf): Expr[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const operand of next(node)) nodes.add(operand);
  return [...nodes];
}

/** Where the reader gave up, if it did. Such a callback can only be called. */
export function firstUnknown(root: Expr): ExprOf<"unknown"> | undefined {
  return nodesOf(root).find((node) => node.kind === "unknown");
}

import type { TypeSchema } from "../types/schema.js";
import { canBeMissing, type ExprType } from "./expr-type.js";
import type { Callback } from "./parse.js";
import { type Parameter, readCallback } from "./read-callback.js";
import { type Expr, nodesOf, operandsOf } from "./tree.js";

/**
 * The type of the column that a callback would make, from the types of its arguments alone: for a row callback,
 * `[{ type: "group", nullable: false, columns }, "index"]`. Nothing if only its results can tell.
 * Between `int` and `float`, and `date` and `timestamp`, the values of a computed column have the last word.
 */
export function resultType(callback: Callback, parameters: readonly Parameter[]): TypeSchema | undefined {
  return columnTypeOf(readCallback(callback, parameters).type);
}

function columnTypeOf(type: ExprType): TypeSchema | undefined {
  const { kind, schema } = type;
  const nullable = canBeMissing(type);
  if (schema) return { ...schema, nullable };
  if (kind === "none") return { type: "object", holds: [], nullable };
  if (kind === "mixed" || kind === "object" || kind === "group" || kind === "frame") return undefined;
  if (kind !== "list") return { type: kind, nullable };
  const item = columnTypeOf(type.item!);
  return item && { type: "list", item, nullable };
}

/** The columns and constants whose values a tree can give unchanged: `r.t` and `start` in `r.t ?? start`. */
export function copiedBy(tree: Expr): Expr[] {
  const results = (expr: Expr): readonly Expr[] => {
    if (expr.kind === "logical" && expr.operator !== "&&") return operandsOf(expr);
    return ["logical", "conditional", "let"].includes(expr.kind) ? operandsOf(expr).slice(1) : [];
  };
  return nodesOf(tree, results).filter(({ kind }) => kind === "column" || kind === "constant");
}

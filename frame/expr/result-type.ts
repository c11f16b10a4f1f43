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

export function columnTypeOf(type: ExprType): TypeSchema | undefined {
  const { kind, schema } = type;
  const nullable = canBeMissing(type);
  if (schema) return { ...schema, nullable };
  if (kind === "none") return { type: "object", holds: [], nullable };
  if (kind === "mixed" || kind === "object" || kind === "group" || kind === "frame") return undefined;
  if (kind !== "list") return { type: kind, nullable };
  const item = columnTypeOf(type.item!);
  return item && { type: "list", item, nullable };
}

/** The types of the columns whose cells a tree can give unchanged: those of `t` and `u` in `r.t ?? r.u`. */
export function copiedTypes(tree: Expr): TypeSchema[] {
  const results = (expr: Expr): readonly Expr[] => {
    if (expr.kind === "logical" && expr.operator !== "&&") return operandsOf(expr);
    return ["logical", "conditional", "let"].includes(expr.kind) ? operandsOf(expr).slice(1) : [];
  };
  return nodesOf(tree, results).flatMap((expr) => (expr.kind === "column" ? [expr.type.schema!] : []));
}

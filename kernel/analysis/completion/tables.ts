import ts from "typescript";
import type { Draft } from "../compiler/draft.js";
import { isInLibrary } from "../compiler/resolver.js";

/** Asks the connection that a variable holds for its tables. A snapshot of the declarations has no way to. */
export type TableLister = (variable: string) => Promise<readonly string[]>;

/** The variable whose table a string names, such as `db` for `db.table("`. */
export function connectionAt({ checker }: Draft, literal: ts.StringLiteralLike): string | undefined {
  const call = literal.parent;
  if (!ts.isCallExpression(call) || call.arguments[0] !== literal) return undefined;
  const method = call.expression;
  if (!ts.isPropertyAccessExpression(method) || method.name.text !== "table") return undefined;
  const declared = checker.getSymbolAtLocation(method.name)?.declarations?.[0]?.getSourceFile().fileName;
  return declared && isInLibrary(declared) && ts.isIdentifier(method.expression)
    ? method.expression.text
    : undefined;
}

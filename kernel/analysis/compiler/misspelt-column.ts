import ts from "typescript";
import { listNames } from "../../../frame/types/lookup.js";
import { closest } from "../../../frame/messages/closest.js";
import { columnsOf, frameTypeOf } from "./frame-types.js";

/** Advice for a string that was given to a verb and is no column. The compiler only names the parameter's type. */
export function misspeltColumn(checker: ts.TypeChecker, node: ts.Node, message: string): string | undefined {
  if (!ts.isStringLiteralLike(node)) return undefined;
  const call = ts.isArrayLiteralExpression(node.parent) ? node.parent.parent : node.parent;
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const receiver = frameTypeOf(checker, checker.getTypeAtLocation(call.expression.expression));
  if (!receiver || receiver.kind === "column") return undefined;
  const names = columnsOf(receiver.carried).map(({ name }) => name);
  if (names.includes(node.text)) return undefined;
  const guess = closest(node.text, names);
  // Without either sign, the parameter may be no column at all.
  if (guess === undefined && !message.includes("Selection")) return undefined;
  const question = guess === undefined ? "" : ` Did you mean ${JSON.stringify(guess)}?`;
  return `There is no column ${JSON.stringify(node.text)}.${question}\nColumns: ${listNames(names)}`;
}

import ts from "typescript";
import { frameTypeOf } from "../compiler/frame-types.js";
import type { Explainer, Explanation } from "./explanation.js";
import { accessAt, accessedName, callOf, columnNamesOf, isAccess } from "./origins.js";

/** Explains `df.count`, where the frame has a column of that name and the method is not called. */
export function hiddenColumnAt(checker: ts.TypeChecker, node: ts.Node): Explanation | undefined {
  if (!isAccess(node) || callOf(node)) return undefined;
  const name = accessedName(node);
  const frame = frameTypeOf(checker, checker.getTypeAtLocation(node.expression));
  if (name === undefined || frame?.kind !== "frame" || !columnNamesOf(frame.carried).includes(name))
    return undefined;
  if (frameTypeOf(checker, checker.getTypeAtLocation(node))) return undefined;
  const { questionDotToken } = node;
  const spelling = `col(${JSON.stringify(name)})`;
  const text = `${questionDotToken ? "?" : ""}.${spelling}`;
  return {
    node: ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression,
    lines: [
      `Every frame has a method named ${name}, which hides this column. Write ${spelling} to get the column.`,
    ],
    fixes: [{ title: `Change to ${spelling}`, start: node.expression.end, end: node.end, text }],
  };
}

/** Any error in the use of a column that a method hides, as in `df.valueCounts("city").count.max()`. */
export const hiddenColumn: Explainer = ({ checker, node }) => {
  const access = accessAt(node);
  const operands = ts.isBinaryExpression(node) ? [node.left, node.right] : [];
  for (const each of access ? [access.expression, access] : operands) {
    const found = checker.getTypeAtLocation(each).getCallSignatures().length > 0 || each !== access;
    const explanation = found ? hiddenColumnAt(checker, each) : undefined;
    if (explanation) return explanation;
  }
  return undefined;
};

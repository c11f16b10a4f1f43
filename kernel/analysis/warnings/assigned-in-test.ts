import ts from "typescript";
import type { WarningRule } from "./rule.js";

const TESTING_VERBS =
  /^(filter|drop|count|where|any|all|(first|last)(OrNull)?|single|(take|drop)While|\w*[jJ]oinWith)$/;

/** Warns of `filter(r => r.city = "Rome")`, which compiles and keeps every row. */
export const assignedInTest: WarningRule = (node) => {
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  const test = ts.findAncestor(
    node.parent,
    (each) => !ts.isParenthesizedExpression(each) && !isLogical(each),
  );
  if (!test || !ts.isArrowFunction(test) || !ts.isCallExpression(test.parent)) return undefined;
  const callee = test.parent.expression;
  if (!ts.isPropertyAccessExpression(callee) || !TESTING_VERBS.test(callee.name.text)) return undefined;
  const root = /^[\p{ID_Continue}$]+/u.exec(node.left.getText())?.[0];
  if (!test.parameters.some(({ name }) => name.getText() === root)) return undefined;
  return {
    node,
    message: `= assigns, and does not compare.\nWrite ${node.left.getText()} === ${node.right.getText()}.`,
  };
};

function isLogical(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && ["&&", "||"].includes(node.operatorToken.getText());
}

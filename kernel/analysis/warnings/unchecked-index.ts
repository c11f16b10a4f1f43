import ts from "typescript";
import { callGiven, isLibraryCall } from "../compiler/chains.js";
import { frameTypeOf } from "../compiler/frame-types.js";
import { isUsedUnchecked } from "./unchecked-columns.js";
import type { WarningRule } from "./rule.js";

const { SyntaxKind, TypeFlags } = ts;

/**
 * Warns of `df.add("rate", r => rates[r.city]).map(r => r.rate * 2)`. TypeScript types `rates[r.city]` as a number,
 * but a missing key gives a null cell. The kernel corrects the type of a frame that has a top-level name, and this
 * frame has none.
 */
export const uncheckedIndex: WarningRule = (node, { checker }) => {
  if (!ts.isElementAccessExpression(node)) return undefined;
  const callback = returnedBy(node);
  const call = callback && callGiven(callback);
  if (!call || !isUsedUnchecked(checker, call, columnName(call, callback)) || !mayBeMissing(checker, node))
    return undefined;
  if (!isLibraryCall(checker, call) || !frameTypeOf(checker, checker.getTypeAtLocation(call)))
    return undefined;
  const text = node.getText();
  return {
    node,
    message:
      `${text} is undefined where there is no such entry, so this column may hold nulls although its type has none.\n` +
      `Write ${text} ?? null to put that in the type, or ?? and a default value.`,
  };
};

/** The function whose result an expression may become, whole or as a property. */
function returnedBy(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent;
  if (ts.isReturnStatement(parent)) return ts.findAncestor(parent, ts.isFunctionLike);
  if (ts.isPropertyAssignment(parent)) return returnedBy(parent.parent);
  if (ts.isVariableDeclaration(parent)) {
    const body = parent.parent.parent.parent;
    const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
    const result = last && ts.isReturnStatement(last) ? last.expression : undefined;
    const isChecked = ts.isBlock(body) && body.statements.some(ts.isIfStatement);
    return result?.getText() === parent.name.getText() && !isChecked ? body.parent : undefined;
  }
  const passesOn =
    ts.isParenthesizedExpression(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    (ts.isBinaryExpression(parent) &&
      parent.right === node &&
      [SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken].includes(parent.operatorToken.kind));
  return passesOn ? returnedBy(parent) : undefined;
}

/** The name of the column that a callback computes, where the call spells it. */
function columnName(call: ts.CallExpression, { parent }: ts.Node): string | undefined {
  const name = ts.isPropertyAssignment(parent) ? parent.name : call.arguments[0];
  return ts.isStringLiteralLike(name) || (ts.isIdentifier(name) && parent !== call) ? name.text : undefined;
}

function mayBeMissing(checker: ts.TypeChecker, node: ts.ElementAccessExpression): boolean {
  const partsOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);
  const admitted = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Any | TypeFlags.Unknown;
  if (partsOf(checker.getTypeAtLocation(node)).some(({ flags }) => flags & admitted)) return false;
  const owner = checker.getTypeAtLocation(node.expression);
  // `name[0]` and `name.split(" ")[0]` are everyday code, and the first is missing only from an empty text.
  const isText = owner.flags & TypeFlags.StringLike || /\.split\(.*\)$/s.test(node.expression.getText());
  if (isText && node.argumentExpression.getText() === "0") return false;
  return partsOf(checker.getTypeAtLocation(node.argumentExpression)).some(
    (key) => !(key.isLiteral() && owner.getProperty(String(key.value))),
  );
}

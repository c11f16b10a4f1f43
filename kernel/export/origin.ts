import ts from "typescript";
import { isWritten } from "../analysis/compiler/references.js";
import type { Reference } from "./references.js";

/** The top-level declaration or assignment that gave a variable its value. */
export interface Origin {
  readonly name: ts.Identifier;
  readonly value: ts.Expression;
  /** It is the statement `df = …`, which has to become a declaration, since the type changes. */
  readonly assignment?: ts.Statement;
}

/** Where a variable got the value that it had at a position, if that is plain to see from its references. */
export function originOf(references: readonly Reference[], position: number): Origin | undefined {
  const name = references.findLast(({ node }) => node.end <= position && getsValue(node))?.node;
  if (!name) return undefined;
  const { parent } = name;
  if (ts.isVariableDeclaration(parent)) {
    const statement = parent.parent.parent;
    const isTopLevel = ts.isVariableStatement(statement) && ts.isSourceFile(statement.parent);
    return isTopLevel && parent.initializer ? { name, value: parent.initializer } : undefined;
  }
  if (
    !isAssignment(parent) ||
    !ts.isExpressionStatement(parent.parent) ||
    !ts.isSourceFile(parent.parent.parent)
  )
    return undefined;
  return { name, value: parent.right, assignment: parent.parent };
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

function getsValue(node: ts.Identifier): boolean {
  const { parent } = node;
  return ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)
    ? parent.name === node
    : isWritten(node);
}

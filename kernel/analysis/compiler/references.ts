import ts from "typescript";
import type { Draft } from "./draft.js";
import { boundIdentifiers } from "./names.js";

const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.ExportValue | ts.SymbolFlags.Alias;

/** Whether an identifier reads or writes a top-level name, rather than a local or a property. */
export function refersToTopLevel({ checker, file }: Draft, node: ts.Identifier): boolean {
  if (!isReference(node) || isInsideOwnDeclaration(node)) return false;
  const symbol = checker.resolveName(node.text, node, meaning, true);
  return symbol !== undefined && symbol === checker.resolveName(node.text, file, meaning, true);
}

function isReference(node: ts.Identifier): boolean {
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node } = node.parent;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return parent.name !== node && parent.propertyName !== node && parent.label !== node;
}

/** A class, an enum, a namespace and a pattern may use their own names before the notebook has them. */
function isInsideOwnDeclaration(identifier: ts.Identifier): boolean {
  for (let node: ts.Node = identifier; node.parent; node = node.parent) {
    if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) {
      if (node.name?.text === identifier.text) return true;
    } else if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
      if (boundIdentifiers(node).some(({ text }) => text === identifier.text)) return true;
    }
  }
  return false;
}

/** Whether a node is outside every function. */
export function isTopLevel(node: ts.Node): boolean {
  return ts.findAncestor(node, ts.isFunctionLike) === undefined;
}

/** The identifiers below a node that use a name. Declarations, properties and labels are left out. */
export function identifiersIn(root: ts.Node): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isIdentifier(node)) ts.forEachChild(node, visit);
    else if (isReference(node)) found.push(node);
  };
  visit(root);
  return found;
}

/** Whether an expression is assigned to: by `=` or an operator such as `??=`, in a pattern, or by a `for` loop. */
export function isWritten(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return (
      parent.left === node && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment
    );
  }
  const isInPattern =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isSpreadElement(parent);
  return isInPattern && isWritten(parent);
}

/** Whether an identifier is part of a type, as `df` is in `typeof df`. No code is left of it. */
export function isInType(node: ts.Node): boolean {
  const type = ts.findAncestor(node, ts.isTypeNode);
  if (!type || !ts.isExpressionWithTypeArguments(type)) return type !== undefined;
  const clause = type.parent;
  return (
    ts.isHeritageClause(clause) &&
    (clause.token === ts.SyntaxKind.ImplementsKeyword || !ts.isClassLike(clause.parent))
  );
}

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

import ts from "typescript";
import { isUntyped } from "./frame-types.js";
import type { Declared } from "./names.js";
import { boundIdentifiers } from "./names.js";
import { schemaVerbOf } from "./schema-syntax.js";

export function identifierOf({ name, node }: Declared): ts.Node {
  if (!ts.isVariableDeclaration(node)) return ts.getNameOfDeclaration(node as ts.Declaration) ?? node;
  return boundIdentifiers(node.name).find(({ text }) => text === name) ?? node;
}

/** Whether the user chose a variable's type: by an annotation, an assertion or a cast. */
export function hasWrittenType(checker: ts.TypeChecker, declared: Declared): boolean {
  const { node } = declared;
  const isTyped = (): boolean => !isUntyped(checker, checker.getTypeAtLocation(identifierOf(declared)));
  if (!ts.isVariableDeclaration(node)) return isTyped();
  if (node.type) return true;
  let value = node.initializer;
  while (
    value &&
    (ts.isParenthesizedExpression(value) || ts.isAwaitExpression(value) || ts.isNonNullExpression(value))
  ) {
    value = value.expression;
  }
  if (value && ts.isAssertionExpression(value)) return !ts.isConstTypeReference(value.type);
  return (
    value !== undefined &&
    ts.isCallExpression(value) &&
    schemaVerbOf(checker, value) !== undefined &&
    isTyped()
  );
}

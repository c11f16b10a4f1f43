import ts from "typescript";
import { isLibraryCall, linksAfter, partsOfLinks, withWrappers, wordsIn } from "../compiler/chains.js";
import { frameTypeOf } from "../compiler/frame-types.js";

/** Whether code can read a column of a verb's result before the kernel has looked at the frame. */
export function isUsedUnchecked(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
  column: string | undefined,
): boolean {
  const links = linksAfter(call);
  if (column === undefined ? links.length > 0 : wordsIn(partsOfLinks(links)).has(column)) return true;
  const end = links.at(-1) ?? call;
  const { parent } = withWrappers(end);
  if (!ts.isVariableDeclaration(parent))
    return !ts.isExpressionStatement(ts.isBinaryExpression(parent) ? parent.parent : parent);
  const isLookedAt =
    ts.isSourceFile(parent.parent.parent.parent) && !checker.isArrayType(checker.getTypeAtLocation(end));
  return parent.type !== undefined || !isLookedAt;
}

/**
 * The columns that a call's callbacks compute, that its type declares free of nulls, and that are used unchecked.
 * TypeScript trusts an index in any function that a callback calls, so the kernel counts their nulls as the call runs.
 */
export function uncheckedColumns(checker: ts.TypeChecker, call: ts.CallExpression): string[] {
  const { expression: callee } = call;
  if (!ts.isPropertyAccessExpression(callee) || ts.isOptionalChain(call)) return [];
  const given = call.arguments.flatMap((each): ts.Node[] =>
    ts.isObjectLiteralExpression(each)
      ? each.properties.filter(ts.isPropertyAssignment).map(({ name }) => name)
      : [each],
  );
  // `update("age").with(…)` names its column in the call before.
  if (callee.name.text === "with" && ts.isCallExpression(callee.expression))
    given.push(...callee.expression.arguments);
  const names = given.flatMap((each) =>
    ts.isStringLiteralLike(each) || (ts.isIdentifier(each) && !ts.isCallExpression(each.parent))
      ? each.text
      : [],
  );
  if (names.length === 0 || !call.arguments.some(hasFunction) || !isLibraryCall(checker, call)) return [];
  const result = frameTypeOf(checker, checker.getTypeAtLocation(call));
  return names.filter((name) => {
    const column = result?.kind === "frame" ? result.carried.getProperty(name) : undefined;
    const admitsNull =
      !column || checker.isTypeAssignableTo(checker.getNullType(), checker.getTypeOfSymbol(column));
    return !admitsNull && isUsedUnchecked(checker, call, name);
  });
}

function hasFunction(node: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some((each) => ts.isPropertyAssignment(each) && hasFunction(each.initializer));
  return ts.isFunctionLike(node) || ts.isIdentifier(node);
}

import ts from "typescript";

const keywords = new Map<ts.SyntaxKind, unknown>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

/** The value of an expression that is only data, or `undefined` if any of it would have to run. */
export function literalValue(node: ts.Expression): unknown {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map(literalValue);
    return items.includes(undefined) ? undefined : items;
  }
  if (!ts.isObjectLiteralExpression(node)) return keywords.get(node.kind);
  const entries = node.properties.map((each): [string, unknown] =>
    ts.isPropertyAssignment(each) && "text" in each.name
      ? [each.name.text, literalValue(each.initializer)]
      : ["", undefined],
  );
  return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
}

import ts from "typescript";

const { SyntaxKind } = ts;
type Path = readonly string[];

/** The columns that cannot be null in a row for which a callback's result is truthy, or with `outcome` false, falsy. */
export function provenNotNull(callback: ts.Node, outcome: boolean): Path[] {
  if (!ts.isArrowFunction(callback) && !ts.isFunctionExpression(callback)) return [];
  const {
    body,
    parameters: [row],
  } = callback;
  const [only] = ts.isBlock(body) ? body.statements : [];
  const result = ts.isBlock(body) ? only && ts.isReturnStatement(only) && only.expression : body;
  if (!row || !result || assigns(result)) return [];
  const variables = new Map(pathsIn(row.name, []));

  function pathOf(node: ts.Expression): Path | undefined {
    if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return pathOf(node.expression);
    if (ts.isIdentifier(node)) return variables.get(node.text);
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
    const key = ts.isPropertyAccessExpression(node)
      ? node.name
      : ts.isStringLiteralLike(node.argumentExpression) && node.argumentExpression;
    const above = pathOf(node.expression);
    return above && key ? [...above, key.text] : undefined;
  }

  const present = (node: ts.Expression): Path[] => [pathOf(node) ?? []].filter(({ length }) => length > 0);

  function compared(value: ts.Expression, other: ts.Expression, isEqual: boolean, isStrict: boolean): Path[] {
    if (ts.isTypeOfExpression(value))
      return isEqual && ts.isStringLiteralLike(other) && !/^(object|undefined)$/.test(other.text)
        ? present(value.expression)
        : [];
    if (ts.isLiteralExpression(other)) return isEqual ? present(value) : [];
    const isNull = other.kind === SyntaxKind.NullKeyword;
    // `r.a?.b !== null` holds where `a` is null.
    const excludes = isStrict
      ? isNull && !ts.isOptionalChain(value)
      : isNull || (ts.isIdentifier(other) && other.text === "undefined");
    return excludes && !isEqual ? present(value) : [];
  }

  function proven(node: ts.Expression, holds: boolean): Path[] {
    if (ts.isParenthesizedExpression(node)) return proven(node.expression, holds);
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken)
      return proven(node.operand, !holds);
    if (!ts.isBinaryExpression(node)) return holds ? present(node) : [];
    const { left, right } = node;
    const operator = ts.tokenToString(node.operatorToken.kind) ?? "";
    if (operator === "&&" || operator === "||") {
      const [a, b] = [proven(left, holds), proven(right, holds)];
      const others = b.map((path) => JSON.stringify(path));
      return holds === (operator === "&&")
        ? [...a, ...b]
        : a.filter((path) => others.includes(JSON.stringify(path)));
    }
    if (!/^[!=]==?$/.test(operator)) return [];
    const how = [operator.startsWith("=") === holds, operator.length === 3] as const;
    return [...compared(left, right, ...how), ...compared(right, left, ...how)];
  }
  return proven(result, outcome);
}

/** The variables of a parameter, each with the path of the cell that it holds. One with a default is left out. */
function pathsIn(name: ts.BindingName, above: Path): [string, Path][] {
  if (!ts.isObjectBindingPattern(name)) return ts.isIdentifier(name) ? [[name.text, above]] : [];
  return name.elements.flatMap((each) => {
    const key = each.propertyName ?? each.name;
    const isPlain =
      !each.initializer && !each.dotDotDotToken && (ts.isIdentifier(key) || ts.isStringLiteral(key));
    return isPlain ? pathsIn(each.name, [...above, key.text]) : [];
  });
}

function assigns(node: ts.Node): boolean {
  return (
    (node.kind >= SyntaxKind.FirstAssignment && node.kind <= SyntaxKind.LastAssignment) ||
    Boolean(ts.forEachChild(node, assigns))
  );
}

// Two natural spellings that TypeScript cannot type, which the kernel reads as ones that it can:
//   df.filter(r => r.q !== null)   as   df.filter(r => r.q !== null, "q")
//   df[name]                       as   df.col(name)
import ts from "typescript";
import { frameTypeOf, isGroupType, mayHaveMore, withoutNull } from "./frame-types.js";
import { provenNotNull } from "./null-tests.js";
import { isWritten } from "./references.js";

export type Amendment =
  | { readonly node: ts.CallExpression; readonly notNull: readonly (readonly string[])[] }
  | { readonly node: ts.ElementAccessExpression; readonly notNull?: undefined };

export function amendmentOf(checker: ts.TypeChecker, node: ts.Node): Amendment | undefined {
  const rowsOf = (frame: ts.Node, isGrouped = false): ts.Type | undefined => {
    const type = checker.getApparentType(withoutNull(checker, checker.getTypeAtLocation(frame)));
    const found = frameTypeOf(checker, type);
    // A lazy frame has rows too, but neither `col` nor these arguments.
    return found?.kind === (isGrouped ? "groupBy" : "frame") &&
      type.getProperty(isGrouped ? "fillNaNs" : "getColumnGroup")
      ? checker.getApparentType(found.carried)
      : undefined;
  };
  if (ts.isElementAccessExpression(node)) {
    if (ts.isNumericLiteral(node.argumentExpression) || ts.isOptionalChain(node) || isWritten(node))
      return undefined;
    const rows = rowsOf(node.expression);
    const key = rows && checker.getTypeAtLocation(node.argumentExpression);
    if (!rows || !key) return undefined;
    const isUnknown = key.isStringLiteral()
      ? mayHaveMore(checker, rows) && !checker.getTypeAtLocation(node.expression).getProperty(key.value)
      : key.flags & ts.TypeFlags.String;
    return isUnknown ? { node } : undefined;
  }
  if (
    !ts.isCallExpression(node) ||
    node.arguments.length !== 1 ||
    node.typeArguments ||
    !ts.isPropertyAccessExpression(node.expression)
  )
    return undefined;
  const verb = node.expression.name.text;
  const paths = /^(filter|drop|takeWhile|filterRows)$/.test(verb)
    ? provenNotNull(node.arguments[0], verb !== "drop")
    : [];
  const rows = paths.length > 0 ? rowsOf(node.expression.expression, verb === "filterRows") : undefined;
  const notNull = rows
    ? paths.map((path) => nullablePart(checker, rows, path)).filter(({ length }) => length > 0)
    : [];
  return notNull.length > 0 ? { node, notNull } : undefined;
}

/** A path of properties, up to the last column on it that may be null: of `name.length`, that is `name`. */
function nullablePart(checker: ts.TypeChecker, rows: ts.Type, path: readonly string[]): readonly string[] {
  let [group, length] = [rows, 0];
  for (const [i, name] of path.entries()) {
    const column = isGroupType(checker, group) ? group.getProperty(name) : undefined;
    if (!column) break;
    const cell = checker.getTypeOfSymbol(column);
    group = cell.getNonNullableType();
    if (group !== cell) length = i + 1;
  }
  return path.slice(0, length);
}

export function nodesIn(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    nodes.push(node);
  };
  visit(root);
  return nodes;
}

/** An amendment as replacements in the file's text. */
export function amendmentEdits({ node, notNull }: Amendment): [start: number, end: number, text: string][] {
  if (!notNull)
    return [
      [node.expression.end, node.argumentExpression.pos, ".col("],
      [node.end - 1, node.end, ")"],
    ];
  const { end } = node.arguments[0];
  return [
    [end, end, notNull.map((path) => `, ${JSON.stringify(path.length === 1 ? path[0] : path)}`).join("")],
  ];
}

const added = new WeakSet<ts.Node>();

/** Whether this is a name or string that `amendTree` made. It has no text in the file. */
export function isAdded(node: ts.Node): node is ts.Identifier | ts.StringLiteral {
  return added.has(node) && !ts.isArrayLiteralExpression(node);
}

/**
 * Makes an amendment in `twin`, the same node in a copy of the file that has not been checked yet. New text would move
 * every position that errors and stages rely on, so this changes the tree, with nodes that take up no text.
 */
export function amendTree(twin: ts.Node, { notNull }: Amendment): void {
  const place = <T extends ts.Node>(made: T, parent: ts.Node, pos: number, end = pos): T =>
    Object.assign(made, { parent, pos, end, flags: made.flags & ~ts.NodeFlags.Synthesized });
  if (notNull) {
    const args = (twin as ts.CallExpression).arguments as unknown as ts.Expression[];
    const add = (made: ts.Expression, parent: ts.Node): ts.Expression => {
      added.add(place(made, parent, args[0].end));
      ts.forEachChild(made, (child) => void add(child as ts.Expression, made));
      return made;
    };
    for (const path of notNull)
      args.push(
        add(
          ts.factory.createArrayLiteralExpression(path.map((name) => ts.factory.createStringLiteral(name))),
          twin,
        ),
      );
    return;
  }
  const { expression: frame, argumentExpression: key } = twin as ts.ElementAccessExpression;
  const callee = place(ts.factory.createPropertyAccessExpression(frame, "col"), twin, frame.pos, frame.end);
  added.add(place(callee.name, callee, frame.end));
  Object.assign(frame, { parent: callee });
  const args = ts.setTextRange(ts.factory.createNodeArray([key]), key);
  Object.assign(twin, { kind: ts.SyntaxKind.CallExpression, expression: callee, arguments: args });
}

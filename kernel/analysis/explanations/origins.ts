import ts from "typescript";
import { callGiven } from "../compiler/chains.js";
import { columnsOf, frameTypeOf } from "../compiler/frame-types.js";

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** A frame or a grouped frame in a cell's code, and the type of its rows. */
export interface FrameInCode {
  readonly node: ts.Node;
  readonly row: ts.Type;
}

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The name in `a.name` or `a["name"]`. */
export function accessedName(node: Access): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
}

/** The access that a node is, or is the name or key of. */
export function accessAt(node: ts.Node): Access | undefined {
  if (isAccess(node.parent) && node.parent.expression !== node) return node.parent;
  return isAccess(node) ? node : undefined;
}

export function callOf(callee: ts.Node): ts.CallExpression | undefined {
  const { parent } = callee;
  return ts.isCallExpression(parent) && parent.expression === callee ? parent : undefined;
}

/** The name of the function or method that is called. */
export function verbOf({ expression }: ts.CallExpression | ts.NewExpression): string {
  return (isAccess(expression) ? accessedName(expression) : undefined) ?? expression.getText();
}

/**
 * An expression, and then each one that its value comes from, within the cell.
 * For `r.age` in `df.head().map(r => r.age)`: `r.age`, `r`, `df.head().map`, `df.head()`, `df.head`, `df`.
 */
export function originsOf(checker: ts.TypeChecker, start: ts.Node): ts.Node[] {
  const origins = new Set<ts.Node>();
  for (let node: ts.Node | undefined = start; node && !origins.has(node); node = originOf(checker, node))
    origins.add(node);
  return [...origins];
}

function originOf(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  if (isAccess(node) || ts.isCallExpression(node) || ts.isAwaitExpression(node)) return node.expression;
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return node.expression;
  const declared = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : node;
  if (declared?.getSourceFile() !== node.getSourceFile()) return undefined;
  if (ts.isBindingElement(declared)) return declared === node ? declared.parent.parent : declared;
  if (ts.isParameter(declared)) {
    const call = callGiven(declared.parent);
    // The second row of a join's callback comes from the other frame.
    const other = declared.parent.parameters[1] === declared ? call?.arguments[0] : undefined;
    return other && frameTypeOf(checker, checker.getTypeAtLocation(other)) ? other : call?.expression;
  }
  if (!ts.isVariableDeclaration(declared)) return undefined;
  const loop = declared.parent.parent;
  return ts.isForOfStatement(loop) ? loop.expression : declared.initializer;
}

/** The nearest frame that a row, a column, a cell or an unfinished verb comes from. */
export function frameBehind(checker: ts.TypeChecker, start: ts.Node): FrameInCode | undefined {
  for (const node of originsOf(checker, start)) {
    const frame = frameTypeOf(checker, checker.getTypeAtLocation(node));
    if (frame && frame.kind !== "column") return { node, row: frame.carried };
  }
  return undefined;
}

export function columnNamesOf(row: ts.Type): string[] {
  return columnsOf(row).map(({ name }) => name);
}

export function columnTypeOf(checker: ts.TypeChecker, row: ts.Type, name: string): ts.Type | undefined {
  // `getProperty` is quicker, but finds `toString` on every object.
  const column =
    name in Object.prototype ? columnsOf(row).find((each) => each.name === name) : row.getProperty(name);
  return column && checker.getTypeOfSymbol(column);
}

/** The type of the cells, if `type` is that of `c.age` in `df.select(c => c.age)`. */
export function pickedCellOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const mark = type.getProperties().find(({ escapedName }) => String(escapedName).startsWith("__@picked@"));
  return mark && columnTypeOf(checker, checker.getTypeOfSymbol(mark), "value");
}

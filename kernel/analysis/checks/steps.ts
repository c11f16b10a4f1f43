// A step is a part of a top-level statement that makes a frame whose columns only running it will tell, such as
// `await read(path)` in `(await read(path)).filter(r => r.age > 18)`. The kernel runs it first and gives it a name.
import ts from "typescript";
import { withWrappers } from "../compiler/chains.js";
import type { Draft } from "../compiler/draft.js";
import { isUntyped } from "../compiler/frame-types.js";
import { declaredNames } from "../compiler/names.js";
import { identifiersIn, isWritten, refersToTopLevel } from "../compiler/references.js";
import { schemaVerbOf } from "../compiler/schema-syntax.js";

const { SyntaxKind } = ts;
const shortCircuits = new Set([
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.QuestionQuestionEqualsToken,
]);

export interface UntypedStep {
  readonly node: ts.Expression;
  /** The operands with side effects that come before it. They run first, in order, and their values are kept. */
  readonly earlier: readonly ts.Expression[];
}

/** A statement's first step, in the order of evaluation. Only code that runs exactly once can be one. */
export function firstStep(draft: Draft, statement: ts.Statement): UntypedStep | undefined {
  const earlier: ts.Expression[] = [];
  const search = (node: ts.Node): ts.Expression | undefined => {
    const before = earlier.length;
    for (const operand of certainOperands(node)) {
      const found = search(operand);
      if (found) return found;
    }
    if (isStep(draft.checker, node)) {
      earlier.length = before;
      return node;
    }
    // An operand is kept whole. A method stays with its call, which gives it its `this`.
    if (ts.isExpression(node) && !ts.isSpreadElement(node) && !isCallee(node) && !isWritten(node)) {
      earlier.length = before;
      if (hasEffects(node)) earlier.push(node);
    }
    return undefined;
  };
  let node: ts.Expression | undefined;
  for (const head of headsOf(statement)) node ??= search(head);
  // In `const a = …, b = f(a)`, nothing that uses `a` can run ahead of the statement.
  const own = declaredNames(statement).map(({ name }) => name);
  const needsOwn = (part: ts.Node): boolean =>
    identifiersIn(part).some((each) => own.includes(each.text) && refersToTopLevel(draft, each));
  return node && ![...earlier, node].some(needsOwn) ? { node, earlier } : undefined;
}

/** The expressions that a statement always evaluates, once each. */
function headsOf(statement: ts.Statement): ts.Expression[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ initializer }) => initializer ?? []);
  const hasHead =
    ts.isExpressionStatement(statement) || ts.isForOfStatement(statement) || ts.isIfStatement(statement);
  return hasHead ? [statement.expression] : [];
}

/** The children that are always evaluated when a node is. */
function certainOperands(node: ts.Node): ts.Node[] {
  if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isTypeNode(node)) return [];
  if (ts.isConditionalExpression(node)) return [node.condition];
  if (ts.isBinaryExpression(node) && shortCircuits.has(node.operatorToken.kind)) return [node.left];
  if (ts.isOptionalChain(node)) return [node.expression];
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function isStep(checker: ts.TypeChecker, node: ts.Node): node is ts.Expression {
  if (!ts.isAwaitExpression(node) && !ts.isCallExpression(node)) return false;
  const { parent } = withWrappers(node);
  const isNamed = ts.isVariableDeclaration(parent)
    ? ts.isIdentifier(parent.name) &&
      !parent.type &&
      (parent.parent as ts.VariableDeclarationList).declarations.length === 1
    : ts.isBinaryExpression(parent);
  if (
    isNamed ||
    ts.isExpressionStatement(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isOptionalChain(node)
  )
    return false;
  // A cast checks the frame itself.
  if (
    ts.isCallExpression(parent.parent) &&
    parent.parent.expression === parent &&
    schemaVerbOf(checker, parent.parent)
  )
    return false;
  return isUntyped(checker, checker.getTypeAtLocation(node));
}

function isCallee(node: ts.Node): boolean {
  const { parent } = node;
  const callee = ts.isCallExpression(parent)
    ? parent.expression
    : ts.isTaggedTemplateExpression(parent) && parent.tag;
  return callee === node && (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node));
}

function hasEffects(node: ts.Node): boolean {
  if (ts.isFunctionLike(node)) return false;
  const changes =
    ts.isPostfixUnaryExpression(node) ||
    (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText())) ||
    isWritten(node);
  return (
    changes ||
    ts.isCallLikeExpression(node) ||
    ts.isAwaitExpression(node) ||
    Boolean(ts.forEachChild(node, hasEffects))
  );
}

/** Two letters, so that the name fits wherever a step stood, and no notebook uses the first. */
export function stepName(index: number): string {
  return `ǂ${String.fromCharCode(0x4e00 + index)}`;
}

export function isStepName(name: string): boolean {
  return name.startsWith("ǂ");
}

/** The cell's text with a name in place of a step, and every other character where it was. */
export function withStepName(code: string, { offset }: Draft, { node }: UntypedStep, name: string): string {
  const [from, to] = [node.getStart() - offset, node.end - offset];
  const spaces = code.slice(from, to).replace(/[^\n\r\u2028\u2029]/g, " ");
  return code.slice(0, from) + spaces.replace("  ", name) + code.slice(to);
}

import ts from "typescript";
import { columnsUsed } from "../../analysis/checks/columns-used.js";
import type { SchemaCall } from "../../analysis/checks/schema-calls.js";
import { isAdded } from "../../analysis/compiler/amendments.js";
import { isDeferred } from "../../analysis/compiler/deferred.js";
import type { Draft } from "../../analysis/compiler/draft.js";
import { positionOf } from "../../analysis/compiler/draft.js";
import { boundIdentifiers } from "../../analysis/compiler/names.js";
import { isTopLevel, refersToTopLevel } from "../../analysis/compiler/references.js";
import { uncheckedColumns } from "../../analysis/warnings/unchecked-columns.js";
import { withRowRests } from "./row-rest.js";
import { callRun, publish, runNames } from "./run-names.js";
import { spreadsNamedRow, asRowSpread, withType } from "./typed-values.js";

const { factory } = ts;

export interface Rewriting {
  readonly draft: Draft;
  /** Whether a top-level name is a variable of the notebook, rather than one of the kernel's own. */
  isVariable(name: string): boolean;
  /** The declarations whose variables go to the notebook. */
  readonly published: ReadonlySet<ts.Node>;
  /** The calls that need a type as a value. */
  readonly schemaCalls: readonly SchemaCall[];
  /** Whether the kernel checks the frames that are assigned to a variable. */
  isGuarded(name: string): boolean;
  /** The values of the operands that ran before a step, by `keyOf`. */
  readonly kept: ReadonlyMap<string, unknown>;
  /** Collects the declaration of each box that the code uses, by the box's name. */
  readonly used: Map<string, string>;
}

/** Rewrites code to keep its top-level variables in the notebook's boxes and to stop when interrupted. */
export function rewriter(rewriting: Rewriting, context: ts.TransformationContext): ts.Visitor {
  const { draft, published, used } = rewriting;
  const children = <T extends ts.Node>(node: T): T =>
    withRowRests(draft, node, ts.visitEachChild(node, visit, context), context);

  function variable(node: ts.Identifier): ts.Expression | undefined {
    if (!rewriting.isVariable(node.text) || !refersToTopLevel(draft, node)) return undefined;
    const at = <T extends ts.Node>(made: T): T => ts.setSourceMapRange(made, node);
    const box = at(factory.createIdentifier(boxOf(node)));
    const columns = rewriting.isGuarded(node.text) ? columnsUsed(draft, node) : undefined;
    if (columns) {
      const read = factory.createPropertyAccessExpression(box, runNames.readColumns);
      return at(
        factory.createCallExpression(
          read,
          undefined,
          columns.map((each) => factory.createStringLiteral(each)),
        ),
      );
    }
    const access = at(factory.createPropertyAccessExpression(box, at(factory.createIdentifier(node.text))));
    const { parent } = node;
    const called = ts.isCallExpression(parent)
      ? parent.expression
      : ts.isTaggedTemplateExpression(parent) && parent.tag;
    // A plain call must not get the box as its `this`.
    return called === node ? at(factory.createComma(factory.createNumericLiteral(0), access)) : access;
  }

  function boxOf(node: ts.Identifier): string {
    const name = JSON.stringify(node.text);
    if (!isDeferred(draft, node)) {
      const box = runNames.box(node.text);
      used.set(box, `const ${box} = ${runNames.run}.box(${name});`);
      return box;
    }
    const position = positionOf(
      draft,
      ts.findAncestor(node, (each) => ts.isSourceFile(each.parent)) as ts.Statement,
    );
    const box = runNames.linkedBox(node.text, position);
    used.set(box, `let ${box} = ${runNames.run}.link(${position}, ${name}, (box) => { ${box} = box; });`);
    return box;
  }

  function shorthand(node: ts.ShorthandPropertyAssignment): ts.Node {
    const value = variable(node.name);
    if (!value) return children(node);
    const fallback = ts.visitNode(node.objectAssignmentInitializer, visit, ts.isExpression);
    const key = factory.createComputedPropertyName(factory.createStringLiteral(node.name.text));
    return factory.createPropertyAssignment(
      key,
      fallback ? factory.createAssignment(value, fallback) : value,
    );
  }

  function loop(node: ts.ForInOrOfStatement): ts.Node {
    const first: ts.Expression[] = [];
    if (published.has(node.initializer) && ts.isVariableDeclarationList(node.initializer)) {
      first.push(...boundIdentifiers(node.initializer.declarations[0].name).map(({ text }) => publish(text)));
    }
    if (ts.isForOfStatement(node) && node.awaitModifier) {
      first.push(gated(factory.createVoidZero(), node, context));
    }
    const made = children(node);
    if (first.length === 0) return made;
    const body = factory.createBlock([...first.map(factory.createExpressionStatement), made.statement]);
    return ts.isForOfStatement(made)
      ? factory.updateForOfStatement(made, made.awaitModifier, made.initializer, made.expression, body)
      : factory.updateForInStatement(made, made.initializer, made.expression, body);
  }

  function declarations(node: ts.VariableDeclarationList): ts.Node {
    const each = children(node).declarations.flatMap((declaration) => [
      declaration,
      ...boundIdentifiers(declaration.name)
        .filter(({ pos }) => pos >= 0)
        .map(({ text }) =>
          factory.createVariableDeclaration(
            factory.createUniqueName("declared"),
            undefined,
            undefined,
            publish(text),
          ),
        ),
    ]);
    return factory.updateVariableDeclarationList(node, each);
  }

  function visit(node: ts.Node): ts.Node {
    if (rewriting.kept.size > 0 && rewriting.kept.has(keyOf(draft, node)))
      return callRun("kept", factory.createStringLiteral(keyOf(draft, node)));
    if (isAdded(node))
      return ts.isIdentifier(node)
        ? factory.createIdentifier(node.text)
        : factory.createStringLiteral(node.text);
    if (spreadsNamedRow(draft, node)) return asRowSpread(children(node));
    if (ts.isIdentifier(node)) return variable(node) ?? node;
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return node;
    if (ts.isShorthandPropertyAssignment(node)) return shorthand(node);
    if (ts.isForInStatement(node) || ts.isForOfStatement(node)) return loop(node);
    if (ts.isVariableDeclarationList(node) && published.has(node)) {
      return ts.isForInStatement(node.parent) || ts.isForOfStatement(node.parent)
        ? children(node)
        : declarations(node);
    }
    if (ts.isAwaitExpression(node))
      return ts.setSourceMapRange(gated(children(node).expression, node, context), node);
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return callRun("meta");
    if (!ts.isCallExpression(node)) return children(node);
    const call = children(node);
    if (node.expression.kind === ts.SyntaxKind.ImportKeyword)
      return callRun(ts.isStringLiteralLike(node.arguments[0]) ? "importTyped" : "import", ...call.arguments);
    const made = withType(call, rewriting.schemaCalls, node);
    const columns = uncheckedColumns(draft.checker, node).map((each) => factory.createStringLiteral(each));
    if (columns.length === 0) return made;
    const place = [node.arguments.pos, node.arguments.end].map((at) =>
      factory.createNumericLiteral(at - draft.offset),
    );
    return callRun("expectValues", made, ...place, ...columns);
  }
  return visit;
}

/** A call of an async function belongs to the cell that was running when it first awaited, and ends with it. */
function gated(awaited: ts.Expression, place: ts.Node, context: ts.TransformationContext): ts.Expression {
  if (isTopLevel(place)) return factory.createAwaitExpression(callRun("gate", awaited));
  const owner = factory.createIdentifier(runNames.owner);
  context.hoistVariableDeclaration(owner);
  const claim = factory.createBinaryExpression(
    owner,
    ts.SyntaxKind.QuestionQuestionEqualsToken,
    callRun("runningCell"),
  );
  return factory.createAwaitExpression(callRun("gate", awaited, claim));
}

/** Tells a node from all others of its cell, in every stage. */
export function keyOf({ offset }: Draft, node: ts.Node): string {
  return node.pos < 0 ? "" : `${node.kind} ${node.getStart() - offset} ${node.end - offset}`;
}

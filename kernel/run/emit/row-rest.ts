// `...rest` copies only enumerable properties, and a row's property names are not. So
//   ({ age, ...rest }) => body    becomes    ({ age, [run.names]: names, ...rest }) => { run.rest(rest, names, "age"); body }
import ts from "typescript";
import type { Draft } from "../../analysis/compiler/draft.js";
import { callRun, runMember, runNames } from "./run-names.js";
import { mayHavePropertyNames } from "./typed-values.js";

const { factory } = ts;

function restOf(draft: Draft, node: ts.Node): ts.Identifier | undefined {
  const last = ts.isObjectBindingPattern(node) ? node.elements.at(-1) : undefined;
  if (!last?.dotDotDotToken || !ts.isIdentifier(last.name)) return undefined;
  const declaration = ts.walkUpBindingElementsAndPatterns(last);
  return !ts.isCatchClause(declaration.parent) && mayHavePropertyNames(draft, node) ? last.name : undefined;
}

function namesBeside(rest: ts.Identifier): ts.Identifier {
  return factory.createIdentifier(runNames.columnsOf(rest.text));
}

/** The calls that complete each `...rest` in a parameter or a variable's pattern. */
function completions(draft: Draft, name: ts.BindingName): ts.Expression[] {
  if (ts.isIdentifier(name)) return [];
  const elements = [...name.elements].filter(ts.isBindingElement);
  const inner = elements.flatMap((each) => completions(draft, each.name));
  const rest = restOf(draft, name);
  if (!rest) return inner;
  const taken = elements.slice(0, -1).flatMap((each) => {
    const key = each.propertyName ?? each.name;
    return ts.isIdentifier(key) || ts.isStringLiteral(key) ? factory.createStringLiteral(key.text) : [];
  });
  return [...inner, callRun("rest", factory.createIdentifier(rest.text), namesBeside(rest), ...taken)];
}

/** Makes the `...rest` of a row keep its property names. `made` is `node`, with its parts already rewritten. */
export function withRowRests<T extends ts.Node>(
  draft: Draft,
  node: T,
  made: T,
  context: ts.TransformationContext,
): T {
  const callsFor = (all: readonly { readonly name: ts.BindingName }[]): ts.Expression[] =>
    all.flatMap(({ name }) => completions(draft, name));
  const before = (calls: ts.Expression[], body: ts.Node): T => {
    if (calls.length === 0) return made;
    const last =
      ts.isBlock(body) || ts.isStatement(body) ? body : factory.createReturnStatement(body as never);
    // A function's own statements stay at its top level, where `super()` has to be.
    const statements = ts.isBlock(last) && ts.isFunctionLike(node) ? last.statements : [last];
    const block = factory.createBlock([...calls.map(factory.createExpressionStatement), ...statements]);
    return ts.visitEachChild(made, (child) => (child === body ? block : child), context);
  };
  const rest = restOf(draft, node);
  if (rest && ts.isObjectBindingPattern(made)) {
    const key = factory.createComputedPropertyName(runMember("names"));
    const names = factory.createBindingElement(undefined, key, namesBeside(rest));
    return factory.updateObjectBindingPattern(made, made.elements.toSpliced(-1, 0, names)) as ts.Node as T;
  }
  if (ts.isFunctionLike(node) && "body" in made && made.body)
    return before(callsFor(node.parameters), made.body as ts.Node);
  if (
    ts.isForOfStatement(node) &&
    ts.isForOfStatement(made) &&
    ts.isVariableDeclarationList(node.initializer)
  )
    return before(callsFor(node.initializer.declarations), made.statement);
  if (
    !ts.isVariableDeclarationList(node) ||
    !ts.isVariableDeclarationList(made) ||
    ts.isForOfStatement(node.parent)
  )
    return made;
  const calls = node.declarations.map((each) => callsFor([each]));
  if (calls.flat().length === 0) return made;
  const declarations = made.declarations.flatMap((each, i) => [
    each,
    ...calls[i].map((call) =>
      factory.createVariableDeclaration(factory.createUniqueName("rest"), undefined, undefined, call),
    ),
  ]);
  return factory.updateVariableDeclarationList(made, declarations) as ts.Node as T;
}

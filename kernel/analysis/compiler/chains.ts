import ts from "typescript";
import { isInLibrary } from "./resolver.js";

/** The node with the parentheses and `!` around it. */
export function withWrappers(node: ts.Node): ts.Node {
  const { parent } = node;
  return ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) ? withWrappers(parent) : node;
}

/** The accesses and calls that follow an expression: for `df` in `df.head().age`, three nodes, the last outermost. */
export function linksAfter(start: ts.Node): ts.Expression[] {
  const node = withWrappers(start);
  const { parent } = node;
  const isLink =
    ts.isPropertyAccessExpression(parent) ||
    ts.isElementAccessExpression(parent) ||
    ts.isCallExpression(parent);
  return isLink && parent.expression === node ? [parent, ...linksAfter(parent)] : [];
}

/** The file that declares the function or method that is called. */
export function calleeFile(checker: ts.TypeChecker, call: ts.CallLikeExpression): ts.SourceFile | undefined {
  return checker.getResolvedSignature(call)?.declaration?.getSourceFile();
}

/** Whether a call is of one of typeframe's own functions or methods. */
export function isLibraryCall(checker: ts.TypeChecker, call: ts.CallLikeExpression): boolean {
  return isInLibrary(calleeFile(checker, call)?.fileName ?? "");
}

/** The call that a function is given to, alone or in an object, as in `df.add({ adult: r => r.age >= 18 })`. */
export function callGiven(callback: ts.Node): ts.CallExpression | undefined {
  const argument = ts.isPropertyAssignment(callback.parent) ? callback.parent.parent : callback;
  const call = argument.parent;
  return ts.isCallExpression(call) && call.expression !== argument ? call : undefined;
}

/** Every identifier, property name and string below some nodes: all the ways to spell a column. */
export function wordsIn(roots: readonly ts.Node[]): Set<string> {
  const words = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) words.add(node.text);
    ts.forEachChild(node, visit);
  };
  roots.forEach(visit);
  return words;
}

/** What the links of a chain add to it: their names, keys and arguments. */
export function partsOfLinks(links: readonly ts.Expression[]): ts.Node[] {
  return links.flatMap((link): readonly ts.Node[] => {
    if (ts.isPropertyAccessExpression(link)) return [link.name];
    return ts.isElementAccessExpression(link)
      ? [link.argumentExpression]
      : (link as ts.CallExpression).arguments;
  });
}

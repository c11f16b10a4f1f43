import ts from "typescript";
import { calleeFile, linksAfter, partsOfLinks, withWrappers, wordsIn } from "../compiler/chains.js";
import { isFunctionType } from "../compiler/deferred.js";
import type { Draft } from "../compiler/draft.js";
import { frameTypeOf } from "../compiler/frame-types.js";
import { identifiersIn, isWritten } from "../compiler/references.js";
import { isInLibrary } from "../compiler/resolver.js";

const { TypeFlags } = ts;
const primitive =
  TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.BigIntLike | TypeFlags.Null;

/**
 * The columns whose types one use of a frame variable relies on: none for `cur.rowCount`, and `price` for
 * `cur = cur.sortBy("price")`. It is `undefined` if the frame or its rows go on to code that may rely on any.
 */
export function columnsUsed(draft: Draft, node: ts.Identifier): string[] | undefined {
  const { checker, program } = draft;
  const frame = isWritten(node) ? undefined : frameTypeOf(checker, checker.getTypeAtLocation(node));
  if (frame?.kind !== "frame") return undefined;
  const isBuiltIn = (file: ts.SourceFile | undefined): boolean =>
    file !== undefined && (isInLibrary(file.fileName) || program.isSourceFileDefaultLibrary(file));
  const hidesColumns = (name: ts.Identifier): boolean => {
    const type = checker.getTypeAtLocation(name);
    if (isFunctionType(type)) return !isBuiltIn(type.getSymbol()?.declarations?.[0]?.getSourceFile());
    const item = type.getNumberIndexType() ?? type;
    return [type, item].some((each) =>
      (each.isUnion() ? each.types : [each]).some((part) => part.isStringLiteral()),
    );
  };
  const links = linksAfter(node);
  const parts = partsOfLinks(links);
  if (!endsHere(checker, links.at(-1) ?? node, node.text) || parts.flatMap(identifiersIn).some(hidesColumns))
    return undefined;
  if (!links.filter(ts.isCallExpression).every((call) => isBuiltIn(calleeFile(checker, call))))
    return undefined;
  return [...wordsIn(parts)].filter((word) => frame.carried.getProperty(word));
}

/** Whether a chain's result is a plain value, or is only shown, or goes back into the variable. */
function endsHere(checker: ts.TypeChecker, end: ts.Node, variable: string): boolean {
  const { parent } = withWrappers(end);
  if (ts.isExpressionStatement(parent)) return true;
  if (ts.isAwaitExpression(parent)) return endsHere(checker, parent, variable);
  if (ts.isCallExpression(parent) && /^(display|console\.\w+)$/.test(parent.expression.getText()))
    return true;
  if (ts.isBinaryExpression(parent) && isWritten(parent.left) && parent.left.getText() === variable)
    return true;
  const isPlain = (type: ts.Type): boolean =>
    type.isUnion()
      ? type.types.every(isPlain)
      : checker.isArrayType(type)
        ? isPlain(type.getNumberIndexType() as ts.Type)
        : (type.flags & primitive) !== 0;
  return isPlain(checker.getTypeAtLocation(end));
}

import ts from "typescript";
import { calleeFile, callGiven } from "./chains.js";
import type { Draft } from "./draft.js";
import { frameTypeOf } from "./frame-types.js";
import { isInLibrary } from "./resolver.js";

/** The methods of JavaScript's own objects that call their callback before they return. */
const eagerMethods =
  /^(map|flatMap|filter|forEach|find(Last)?(Index)?|some|every|reduce(Right)?|sort|toSorted|from|groupBy|replace(All)?)$/;

/** Whether code may run after its statement has ended, and so read what a later cell has declared. */
export function isDeferred(draft: Draft, node: ts.Node): boolean {
  const isKept = (each: ts.Node): boolean =>
    ts.isPropertyDeclaration(each) ||
    (ts.isFunctionLike(each) && !ts.isTypeNode(each) && !isRunByItsCall(draft, each));
  return ts.findAncestor(node, isKept) !== undefined;
}

function isRunByItsCall({ checker, program }: Draft, callback: ts.Node): boolean {
  const call = callGiven(callback);
  if (!call || !ts.isPropertyAccessExpression(call.expression)) return false;
  const file = calleeFile(checker, call);
  if (!file) return false;
  return (
    isInLibrary(file.fileName) ||
    (program.isSourceFileDefaultLibrary(file) && eagerMethods.test(call.expression.name.text))
  );
}

export function isFunctionType(type: ts.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

/** Whether a value of this type is a function, or has the user's functions or getters among its members or items. */
export function holdsFunctions(draft: Draft, type: ts.Type, depth = 3): boolean {
  const { checker, program } = draft;
  if (type.isUnion()) return type.types.some((part) => holdsFunctions(draft, part, depth));
  if (!(type.flags & ts.TypeFlags.StructuredType) || frameTypeOf(checker, type)) return false;
  if (isFunctionType(type)) return true;
  if (depth === 0) return false;
  const file = type.getSymbol()?.declarations?.[0]?.getSourceFile();
  const isContainer = checker.isTupleType(type) || (file && program.isSourceFileDefaultLibrary(file));
  if (!isContainer && type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.GetAccessor))
    return true;
  const held = isContainer
    ? ((type as ts.TypeReference).typeArguments ?? [])
    : type.getProperties().map((each) => checker.getTypeOfSymbol(each));
  return held.some((each) => holdsFunctions(draft, each, depth - 1));
}

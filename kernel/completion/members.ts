import ts from "typescript";
import { columnsOf, frameTypeOf, isGroupType, withoutNull } from "../compiler/frame-types.js";
import type { Completions } from "../evaluator/contract.js";

export type Item = Completions["items"][number];

/**
 * The members of a frame, row or selector: columns first, in their own order and with their types, then methods.
 * The language service would sort them by name, and takes much longer over a wide frame.
 */
export function dataMembers(
  checker: ts.TypeChecker,
  receiver: ts.Expression,
): { columns: Item[]; methods: Item[] } | undefined {
  const type = withoutNull(checker, checker.getTypeAtLocation(receiver));
  const frame = frameTypeOf(checker, type);
  const print = typePrinter(checker);
  if (frame?.kind !== "frame") {
    const hasStatics =
      (type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Module | ts.SymbolFlags.Enum);
    if (hasStatics || !isGroupType(checker, type)) return undefined;
    const columns = columnsOf(type).map((each) => ({
      text: each.name,
      kind: "property",
      signature: print(each),
    }));
    return { columns, methods: [] };
  }
  const [own, ...rest] = type.isIntersection() ? type.types : [type];
  const methods = columnsOf(own).map((each): Item => ({ text: each.name, kind: kindOf(each) }));
  const isColumn = new Set(columnsOf(frame.carried).map(({ name }) => name));
  const columns: Item[] = [];
  for (const each of rest.flatMap(columnsOf)) {
    if (isColumn.has(each.name)) columns.push({ text: each.name, kind: "property", signature: print(each) });
    else methods.push({ text: each.name, kind: "method" });
  }
  return { columns, methods: methods.sort((a, b) => (a.text < b.text ? -1 : 1)) };
}

function kindOf({ flags }: ts.Symbol): string {
  return flags & ts.SymbolFlags.Method ? "method" : "property";
}

/** Prints each distinct type once, however many columns have it. */
export function typePrinter(checker: ts.TypeChecker): (symbol: ts.Symbol) => string {
  const printed = new Map<ts.Type, string>();
  return (symbol) => {
    const type = checker.getTypeOfSymbol(symbol);
    let text = printed.get(type);
    if (text === undefined) printed.set(type, (text = typeText(checker, type)));
    return text;
  };
}

export function typeText(checker: ts.TypeChecker, type: ts.Type): string {
  return checker.typeToString(type, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
}

import ts from "typescript";
import { isBuiltInMethod } from "../../../frame/handles/reserved-names.js";
import { columnsOf, frameTypeOf, isGroupType, isLazyType, withoutNull } from "../compiler/frame-types.js";
import { pickedCellOf } from "../explanations/origins.js";
import type { Completions } from "./replies.js";

export type Item = Completions["items"][number] & {
  /** Whether this is a column that has a method's name, so that only `col` reaches it. */
  readonly isHidden?: boolean;
};

/** The items that start with what is typed, whatever their case. Those that match in case too come first. */
export function matching(items: readonly Item[], typed: string): Item[] {
  const found = items.filter(({ text }) => text.toLowerCase().startsWith(typed.toLowerCase()));
  const isExact = ({ text }: Item): boolean => text.startsWith(typed);
  return [...found.filter(isExact), ...found.filter((item) => !isExact(item))];
}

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
  if (frame?.kind !== "frame") {
    const hasStatics =
      (type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Module | ts.SymbolFlags.Enum);
    if (hasStatics || !isGroupType(checker, type)) return undefined;
    const cell = typePrinter(checker, (held) => typeText(checker, pickedCellOf(checker, held) ?? held));
    const columns = columnsOf(type).map((each) => ({
      text: each.name,
      kind: "property",
      signature: cell(each),
    }));
    return { columns, methods: [] };
  }
  // The accessors are read off the row type: working out the compiler's own takes a step for each column.
  const parts = (type.isIntersection() ? type.types : [type]).filter(
    ({ aliasSymbol }) => !/^(Lazy)?Column(s|Accessors)$/.test(aliasSymbol?.name ?? ""),
  );
  const methods = parts.flatMap((part) =>
    columnsOf(part).map((each): Item => ({
      text: each.name,
      kind: part.aliasSymbol?.name === "Extensions" ? "method" : kindOf(each),
    })),
  );
  const prefix = isLazyType(checker, type) ? "Lazy" : "Data";
  const accessor = typePrinter(checker, (cell) => {
    const present = withoutNull(checker, cell);
    return isGroupType(checker, present)
      ? `${prefix}Frame<${typeText(checker, present)}>`
      : `${prefix}Column<${typeText(checker, cell)}>`;
  });
  const columns = columnsOf(frame.carried).map((each): Item => ({
    text: each.name,
    kind: "property",
    signature: accessor(each),
    ...(isBuiltInMethod(each.name) && { isHidden: true }),
  }));
  const winning = new Set(columns.filter(({ isHidden }) => !isHidden).map(({ text }) => text));
  return {
    columns,
    methods: methods.filter(({ text }) => !winning.has(text)).sort((a, b) => (a.text < b.text ? -1 : 1)),
  };
}

function kindOf({ flags }: ts.Symbol): string {
  return flags & ts.SymbolFlags.Method ? "method" : "property";
}

/** Prints each distinct type once, however many columns have it. */
export function typePrinter(
  checker: ts.TypeChecker,
  print = (type: ts.Type): string => typeText(checker, type),
): (symbol: ts.Symbol) => string {
  const printed = new Map<ts.Type, string>();
  return (symbol) => {
    const type = checker.getTypeOfSymbol(symbol);
    let text = printed.get(type);
    if (text === undefined) printed.set(type, (text = print(type)));
    return text;
  };
}

export function typeText(checker: ts.TypeChecker, type: ts.Type): string {
  return checker.typeToString(type, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
}

import ts from "typescript";
import { closest } from "../../../frame/messages/closest.js";
import { listNames } from "../../../frame/types/lookup.js";
import { frameTypeOf, isGroupType, isLazyType } from "../compiler/frame-types.js";
import { argumentHabit } from "./habits.js";
import { columnNamesOf, verbOf } from "./origins.js";

const { TypeFlags } = ts;

export function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

/** `.age`, or `["unit price"]`. */
export function accessText(name: string): string {
  return isIdentifierName(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

/** Code as a message quotes it. `otherwise` stands for code that is too long to repeat. */
export function quoteCode(node: ts.Node, otherwise = "…"): string {
  const text = node.getText();
  return text.length <= 50 && !text.includes("\n") ? text : otherwise;
}

export function columnList(row: ts.Type): string {
  return `Columns: ${listNames(columnNamesOf(row))}`;
}

/** The name that `word` is a slip for, or is another spelling of: `unit_price` for `Unit Price`. */
export function nearestName(word: string, names: readonly string[]): string | undefined {
  const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const others = names.filter((name) => name !== word);
  const longer = others.filter((name) => bare(word).length > 2 && bare(name).startsWith(bare(word)));
  return (
    others.find((name) => bare(name) === bare(word)) ??
    closest(word, others) ??
    (longer.length === 1 ? longer[0] : undefined)
  );
}

/** What the values of a type are, in words: one of them, and a column of them. */
export function kindOfValue(checker: ts.TypeChecker, nullable: ts.Type): { one: string; many: string } {
  const type = checker.getNonNullableType(nullable);
  const is = (flags: ts.TypeFlags): boolean =>
    (type.isUnion() ? type.types : [type]).every((part) => part.flags & flags);
  const counted = (noun: string): { one: string; many: string } => ({ one: `a ${noun}`, many: `${noun}s` });
  if (is(TypeFlags.Never)) return { one: "null", many: "only nulls" };
  if (is(TypeFlags.StringLike)) return { one: "text", many: "text" };
  if (is(TypeFlags.NumberLike | TypeFlags.BigIntLike)) return counted("number");
  if (is(TypeFlags.BooleanLike)) return counted("boolean");
  if (type.getSymbol()?.name === "Date") return counted("date");
  if (type.getSymbol()?.name === "Promise") return counted("promise");
  if (checker.isArrayType(type) || checker.isTupleType(type)) return { one: "an array", many: "lists" };
  const kind = frameTypeOf(checker, type)?.kind;
  if (kind === "frame" && isLazyType(checker, type)) return counted("lazy frame");
  if (kind) return counted(kind === "groupBy" ? "grouped frame" : kind);
  if (type.getCallSignatures().length > 0) return counted("function");
  if (type.isUnion()) return { one: "one of several types", many: "values of several types" };
  return { one: "an object", many: isGroupType(checker, type) ? "a group of columns" : "objects" };
}

/** How a function of the library's is called: advice for a habit from elsewhere, or else its doc comment's example. */
export function usageOf(checker: ts.TypeChecker, call: ts.CallExpression): string | undefined {
  const habit = argumentHabit(call.expression.getText() === "dt.add" ? "dt.add" : verbOf(call));
  if (habit) return habit;
  const signatures = checker.getTypeAtLocation(call.expression).getCallSignatures();
  const declarations = [
    ...signatures.flatMap(({ declaration }) => declaration ?? []),
    ...(checker.getSymbolAtLocation(call.expression)?.declarations ?? []),
  ];
  for (const declaration of declarations) {
    // The compiler does not parse doc comments until Shift-Tab asks for them, so the text is searched.
    const comment = declaration.getFullText().slice(0, declaration.getLeadingTriviaWidth());
    const example = /@example\s([^]*?)(?:\* @|\*\/)/.exec(comment)?.[1];
    if (example) return `Example: ${example.replace(/^\s*\* ?/gm, "").trim()}`;
  }
  return undefined;
}

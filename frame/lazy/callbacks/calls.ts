import type { Expr, ExprOf } from "../../expr/tree.js";
import {
  asDouble,
  isNullTerm,
  isNumberTerm,
  like,
  literal,
  NULL,
  requirePlain,
  type Term,
  termOf,
  unify,
} from "../sql/term.js";
import { masked } from "../plan/statistics.js";
import { allOf, anyOf, isPresent, testFinite, testNaN } from "../sql/tests.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { among, equal } from "./compare.js";
import { dateMethod, dtFunction } from "./dates.js";
import { math } from "./numbers.js";
import { booleanOf, fixed, numberOf, presentText, textOf, type Translator } from "./operand.js";
import { characterAt, concatenated, matchesPattern, textLength, textMethod } from "./text.js";

/** The test for a call that gives a boolean which is never null. Nothing for any other call. */
export function callTest(
  translator: Translator,
  { callee: { name }, args }: ExprOf<"call">,
): string | undefined {
  const { dialect, value, test } = translator;
  const [first, second] = args;
  if (name === "Boolean" && first) return test(first);
  if (["Array.includes", "Set.has", "Map.has"].includes(name) && args.length === 2) {
    if (first.kind === "constant") {
      const values = first.value as unknown[] | Set<unknown> | Map<unknown, unknown>;
      return among(translator, second, Array.isArray(values) ? values : [...values.keys()]);
    }
    if (first.kind !== "call" || first.callee.name !== "array") return undefined;
    const bothNaN = (item: Expr): string =>
      allOf([item, second].map((each) => testNaN(dialect, value(each))));
    return anyOf(first.args.flatMap((item) => [equal(translator, item, second, false), bothNaN(item)]));
  }
  if (!/^(Number\.)?is(NaN|Finite|Integer)$/.test(name) || !first) return undefined;
  const number = name.includes(".") ? requirePlain(value(first)) : numberOf(translator, first);
  if (!isNumberTerm(number)) return "FALSE";
  if (name.endsWith("NaN")) return testNaN(dialect, number);
  const x = asDouble(dialect, number);
  return allOf([testFinite(dialect, number), name.endsWith("Integer") && `(${x} = floor(${x}))`]);
}

/** A look-up in a Map, an object or an array of the callback's variables. */
function lookUp(translator: Translator, entries: readonly (readonly [unknown, unknown])[], key: Expr): Term {
  const { dialect } = translator;
  const { sqls, kind } = unify(
    dialect,
    entries.map(([, each]) => literal(dialect, each)),
  );
  if (isNullTerm(kind)) return NULL;
  const cases = entries.map(([each], k) => `WHEN ${among(translator, key, [each])} THEN ${sqls[k]}`);
  return like(kind, `CASE ${cases.join(" ")} END`, true);
}

function translated(translator: Translator, name: string, args: readonly Expr[]): Term | undefined {
  const { dialect, value } = translator;
  const [first, ...rest] = args;
  const [owner, method] = name.split(".");
  if (name === "template") return concatenated(args.map((arg) => textOf(translator, arg)));
  if (!first) return undefined;
  if (owner === "Math")
    return math(
      dialect,
      method,
      args.map((arg) => numberOf(translator, arg)),
    );
  if (owner === "dt") return dtFunction(translator, method, args);
  if (name === "Number") return numberOf(translator, first);
  if (name === "String") return textOf(translator, first);
  if (name === "RegExp.test" && rest[0])
    return matchesPattern(dialect, textOf(translator, rest[0]), fixed(first, "the pattern") as RegExp);
  if (first.kind === "constant" && typeof first.value === "object" && rest.length === 1) {
    if (name === "Map.get") return lookUp(translator, [...(first.value as Map<unknown, unknown>)], rest[0]);
    if (name === "element") return lookUp(translator, [...(first.value as unknown[]).entries()], rest[0]);
    if (name === "lookup") {
      const key: Expr = { kind: "item", type: { kind: "string" } };
      const text = textOf(translator, rest[0]);
      return lookUp({ ...translator, value: () => text }, Object.entries(first.value as object), key);
    }
  }
  if (name === "Array.includes" && rest.length === 1) {
    const [list, item] = [value(first), value(rest[0])];
    const isAlike = list.inner?.type === "list" && list.inner.item.type === item.type;
    if (!isAlike || list.isOpaque || item.nullable || !["string", "int"].includes(item.type))
      return undefined;
    return masked(booleanOf(dialect.listContains(list.sql, item.sql)), isPresent(list));
  }
  if (name === "length") {
    const sized = value(first);
    if (sized.type === "list" && !sized.isOpaque) return termOf(dialect.listLength(sized.sql), "int", sized);
    return textLength(dialect, requirePlain(sized));
  }
  if (name === "element" && first.type.kind === "string") {
    const index = fixed(rest[0], "a position in a text") as number;
    return Number.isInteger(index) && index >= 0
      ? characterAt(dialect, requirePlain(value(first)), index)
      : undefined;
  }
  if (method === "toString" && rest.length === 0) return presentText(dialect, value(first));
  if (owner === "String") return textMethod(translator, method, requirePlain(value(first)), rest);
  return owner === "Date" && !["UTC", "parse"].includes(method)
    ? dateMethod(dialect, method, requirePlain(value(first)))
    : undefined;
}

export function callValue(translator: Translator, { callee: { name }, args }: ExprOf<"call">): Term {
  const term = translated(translator, name, args);
  if (term) return term;
  throw new Untranslatable(
    `${translator.dialect.title} has nothing that does exactly what ${name} does here`,
  );
}

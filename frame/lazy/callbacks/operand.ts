// JavaScript's conversions, in SQL.
import type { ExprType } from "../../expr/expr-type.js";
import type { Expr } from "../../expr/tree.js";
import type { Dialect } from "../sql/dialect.js";
import {
  asDouble,
  cast,
  coalesce,
  failure,
  isNullTerm,
  isNumberTerm,
  isTimeTerm,
  isWholeTerm,
  literal,
  requirePlain,
  type Term,
  termOf,
} from "../sql/term.js";
import { allOf, isPresent, negate, testNaN } from "../sql/tests.js";
import { millisOf } from "../sql/times.js";
import { Untranslatable } from "../sql/untranslatable.js";

/** Translates the parts of one callback. */
export interface Translator {
  readonly dialect: Dialect;
  value(expr: Expr): Term;
  test(expr: Expr): string;
}

/** Whitespace, as `trim` and `\s` have it, for a class in a regular expression. */
export const SPACES = "\t-\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

/**
 * The JavaScript value that SQL's NULL stands for in an expression. Nothing if there is none: a NULL there is one at
 * which JavaScript would have thrown, and it is passed on.
 */
export function missingIn({ canBeNull, canBeUndefined }: ExprType): { value: null | undefined } | undefined {
  if (canBeNull && canBeUndefined)
    throw new Untranslatable("SQL cannot tell null from undefined: use ?? first");
  return canBeNull ? { value: null } : canBeUndefined ? { value: undefined } : undefined;
}

function orMissing(dialect: Dialect, term: Term, type: ExprType, convert: (value: unknown) => unknown): Term {
  const missing = term.nullable ? missingIn(type) : undefined;
  return missing ? coalesce(dialect, term, literal(dialect, convert(missing.value))) : term;
}

export function trimmed(dialect: Dialect, sql: string, start: boolean = true, end: boolean = true): string {
  const ends = [start && `^[${SPACES}]+`, end && `[${SPACES}]+${dialect.endOfText}`].filter(Boolean);
  return dialect.replaceMatches(sql, dialect.text(ends.join("|")), "");
}

export const DECIMAL_NUMBER = "[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?";

/** Whether the whole of a text fits a pattern. */
export function fits(dialect: Dialect, sql: string, pattern: string): string {
  return dialect.matches(sql, dialect.text(`^(${pattern})${dialect.endOfText}`));
}

/** `Number(value)` for the values that are not missing. */
export function presentNumber(dialect: Dialect, term: Term): Term {
  if (isNumberTerm(requirePlain(term)) || isNullTerm(term)) return term;
  if (term.constant) return literal(dialect, Number(term.constant.value));
  if (term.type === "boolean") return termOf(cast(dialect, term.sql, "int"), "int", term);
  const whole = { isFinite: true, isWhole: true };
  if (term.type === "bigint") return { ...termOf(asDouble(dialect, term), "float", term), ...whole };
  if (isTimeTerm(term)) return { ...termOf(millisOf(dialect, term), "float", term), ...whole, isExact: true };
  const text = trimmed(dialect, term.sql);
  const cases = [
    `WHEN ${fits(dialect, text, `${DECIMAL_NUMBER}|[+-]?Infinity`)} THEN ${cast(dialect, text, "float")}`,
    `WHEN ${text} = '' THEN 0`,
    `WHEN ${fits(dialect, text, "0[xXoObB][0-9a-fA-F]+")} THEN ${failure(dialect, "SQL reads only decimal numbers", term, "float")}`,
    `WHEN ${isPresent(term)} THEN ${literal(dialect, NaN).sql}`,
  ];
  return termOf(`CASE ${cases.join(" ")} END`, "float", term);
}

/** `Number(expr)`: null is 0, and undefined is NaN. */
export function numberOf({ dialect, value }: Translator, expr: Expr): Term {
  return orMissing(dialect, presentNumber(dialect, value(expr)), expr.type, Number);
}

/** `String(value)` for the values that are not missing. */
export function presentText(dialect: Dialect, term: Term): Term {
  if (requirePlain(term).type === "string" || isNullTerm(term)) return term;
  if (term.constant && !isTimeTerm(term)) return literal(dialect, String(term.constant.value));
  if (term.type === "boolean") return termOf(cast(dialect, term.sql, "string"), "string", term);
  if (term.type !== "bigint" && !isWholeTerm(term))
    throw new Untranslatable(`SQL prints a ${term.type} unlike JavaScript`);
  return termOf(cast(dialect, cast(dialect, term.sql, "bigint"), "string"), "string", term);
}

/** `String(expr)`: null is "null". */
export function textOf({ dialect, value }: Translator, expr: Expr): Term {
  return orMissing(dialect, presentText(dialect, value(expr)), expr.type, String);
}

export function truthy(dialect: Dialect, term: Term): string {
  if (term.constant) return term.constant.value ? "TRUE" : "FALSE";
  if (term.inner && term.type !== "object") return isPresent(term);
  if (requirePlain(term).type === "boolean") return term.sql;
  if (term.type === "string") return `(${term.sql} <> '')`;
  if (isTimeTerm(term) || isNullTerm(term)) return isPresent(term);
  return allOf([`(${term.sql} <> 0)`, negate(testNaN(dialect, term))]);
}

/** A test as a value: true or false, never null. */
export function booleanOf(test: string): Term {
  return termOf(`COALESCE(${test}, FALSE)`, "boolean");
}

/** An argument that SQL needs to know before it runs. */
export function fixed(expr: Expr | undefined, what: string): unknown {
  if (!expr || expr.kind === "constant") return expr?.value;
  throw new Untranslatable(`${what} must be the same for all rows`);
}

// A test is SQL that is true where its JavaScript is truthy, and false or null elsewhere, as WHERE reads it.
import type { Dialect } from "./dialect.js";
import {
  canBeNaN,
  isNullTerm,
  isNumberTerm,
  isTimeTerm,
  literal,
  requirePlain,
  type Term,
  unify,
} from "./term.js";

export function allOf(tests: readonly (string | false | undefined)[]): string {
  return joined(tests, "AND", "TRUE");
}

export function anyOf(tests: readonly (string | false | undefined)[]): string {
  return joined(tests, "OR", "FALSE");
}

function joined(tests: readonly (string | false | undefined)[], operator: string, neutral: string): string {
  const parts = tests.filter((test) => test && test !== neutral) as string[];
  return parts.length > 1 ? `(${parts.join(` ${operator} `)})` : (parts[0] ?? neutral);
}

export function negate(test: string): string {
  return test === "TRUE" ? "FALSE" : test === "FALSE" ? "TRUE" : `(NOT COALESCE(${test}, FALSE))`;
}

export const isNull = (term: Term): string => (term.nullable ? `(${term.sql} IS NULL)` : "FALSE");
export const isPresent = (term: Term): string => (term.nullable ? `(${term.sql} IS NOT NULL)` : "TRUE");

export function testNaN(dialect: Dialect, term: Term): string {
  return canBeNaN(term) ? dialect.isNaN(term.sql) : "FALSE";
}

export function testFinite(dialect: Dialect, term: Term): string {
  return canBeNaN(term) ? `(abs(${term.sql}) < ${literal(dialect, Infinity).sql})` : isPresent(term);
}

/** Two numbers, times or values of one type, as SQL that compares exactly. It casts no column that it can leave alone. */
export function comparable(dialect: Dialect, a: Term, b: Term): string[] {
  const exact = (term: Term): string | undefined => {
    const value = term.constant?.value;
    if (typeof value === "number" && /^-?\d{1,15}(\.\d{1,15})?$/.test(`${value}`)) return `${value}`;
    return term.isExact || term.type === "int" || term.type === "bigint" ? term.sql : undefined;
  };
  const sides = [exact(a), exact(b)];
  if (sides[0] && sides[1]) return sides as string[];
  const isMixed = (a.type === "bigint") !== (b.type === "bigint");
  return isMixed || (isTimeTerm(a) && isTimeTerm(b)) ? [a.sql, b.sql] : unify(dialect, [a, b]).sqls;
}

/** A value to sort or group by. As in memory, text goes by code point, and -0 is 0. */
export function keyOf(dialect: Dialect, term: Term): string {
  requirePlain(term);
  if (term.type === "string") return dialect.byCodePoint(term.sql);
  return canBeNaN(term) && !dialect.ordersNaN ? `(${term.sql} + 0e0)` : term.sql;
}

/** Whether two keys of a join match: NaN matches NaN. It is made of `=` alone, so that an engine can hash it. */
export function keysMatch(dialect: Dialect, a: Term, b: Term, matchNulls: boolean): string {
  [a, b].forEach(requirePlain);
  if (isNullTerm(a) || isNullTerm(b)) return matchNulls ? allOf([isNull(a), isNull(b)]) : "FALSE";
  let sides = comparable(dialect, a, b);
  const tests: string[] = [];
  if (matchNulls && a.nullable && b.nullable) {
    const filler = isNumberTerm(a)
      ? 0
      : isTimeTerm(a)
        ? new Date(0)
        : { string: "", boolean: false }[a.type as string];
    tests.push(`${isNull(a)} = ${isNull(b)}`);
    sides = sides.map((side) => `COALESCE(${side}, ${literal(dialect, filler ?? 0).sql})`);
  }
  if (!dialect.ordersNaN && canBeNaN(a) && canBeNaN(b)) {
    tests.push(sides.map(dialect.isNaN).join(" = "));
    sides = sides.map((side) => `CASE WHEN ${dialect.isNaN(side)} THEN 0e0 ELSE ${side} + 0e0 END`);
  }
  return allOf([...tests, sides.join(" = ")]);
}

// Comparisons with JavaScript's meaning. Tests for null and NaN are added only where they can change the answer.
import { canBeMissing } from "../../expr/expr-type.js";
import type { Expr } from "../../expr/tree.js";
import { recordOfType } from "../../types/column-type.js";
import type { Dialect } from "../sql/dialect.js";
import {
  canBeNaN,
  isNullTerm,
  isNumberTerm,
  isTimeTerm,
  literal,
  requirePlain,
  type Term,
} from "../sql/term.js";
import { allOf, anyOf, comparable, isNull, negate, testNaN } from "../sql/tests.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { missingIn, presentNumber, type Translator } from "./operand.js";

const cellOf = (term: Term): string => recordOfType(term.type).cell;

/** `a === b`, or `a == b` if loose. */
export function equal({ dialect, value }: Translator, left: Expr, right: Expr, isLoose: boolean): string {
  const [a, b] = [value(left), value(right)];
  const canBothMiss = canBeMissing(left.type) && canBeMissing(right.type) && a.nullable && b.nullable;
  const bothMiss =
    canBothMiss &&
    (isLoose || missingIn(left.type)!.value === missingIn(right.type)!.value) &&
    allOf([a, b].map((term) => (isNullTerm(term) ? "TRUE" : isNull(term))));
  if (isNullTerm(a) || isNullTerm(b)) return bothMiss || "FALSE";
  [a, b].forEach(requirePlain);
  if (cellOf(a) !== cellOf(b)) {
    if (isLoose) throw new Untranslatable(`== converts between ${a.type} and ${b.type}: use ===`);
    return bothMiss || "FALSE";
  }
  const isNumber = canBeNaN(a) && canBeNaN(b) && dialect.ordersNaN && `NOT ${testNaN(dialect, a)}`;
  return anyOf([allOf([`(${comparable(dialect, a, b).join(" = ")})`, isNumber]), bothMiss]);
}

/** SQL's comparison, with a constant on the right, where readers expect it. */
function less([a, b]: readonly string[], orEqual: boolean, isFlipped: boolean): string {
  const equals = orEqual ? "=" : "";
  return isFlipped ? `(${b} >${equals} ${a})` : `(${a} <${equals} ${b})`;
}

/** `a < b`, or `a <= b`, for values that are present. */
function below(dialect: Dialect, a: Term, b: Term, orEqual: boolean): string {
  if (isNullTerm(a) || isNullTerm(b)) return "FALSE";
  const isFlipped = Boolean(a.constant);
  if (a.type === "string" && b.type === "string")
    return less([a.sql, dialect.byCodePoint(b.sql)], orEqual, isFlipped);
  if (isTimeTerm(a) && isTimeTerm(b)) {
    // A Date drops the microseconds that a stored timestamp may have.
    const isFine = (term: Term): boolean => term.type === "timestamp" && !term.constant;
    const next = (term: Term): string => literal(dialect, new Date(Number(term.constant!.value) + 1)).sql;
    if (!isFine(orEqual ? a : b)) return less([a.sql, b.sql], orEqual, isFlipped);
    if (orEqual && b.constant) return `(${a.sql} < ${next(b)})`;
    if (!orEqual && a.constant) return `(${b.sql} >= ${next(a)})`;
  }
  const [x, y] = [a, b].map((term) => (term.type === "bigint" ? term : presentNumber(dialect, term)));
  if ([x, y].some((term) => Number.isNaN(term.constant?.value))) return "FALSE";
  const isNumber = dialect.ordersNaN && canBeNaN(y) && `NOT ${testNaN(dialect, y)}`;
  if (x.constant && y.constant) {
    const [p, q] = [x.constant.value, y.constant.value] as number[];
    return (orEqual ? p <= q : p < q) ? "TRUE" : "FALSE";
  }
  return allOf([less(comparable(dialect, x, y), orEqual, isFlipped), isNumber]);
}

/** `<`, `<=`, `>` or `>=`. Null counts as 0, and undefined makes the test false. */
export function ordered(translator: Translator, operator: string, left: Expr, right: Expr): string {
  const { dialect, value } = translator;
  const sides = operator[0] === "<" ? [left, right] : [right, left];
  const [a, b] = sides.map((side) => requirePlain(value(side)));
  const [aIsZero, bIsZero] = [a, b].map(
    (term, k) => term.nullable && missingIn(sides[k].type)?.value === null,
  );
  const orEqual = operator.length === 2;
  const zeroFor = (other: Term): Term => literal(dialect, isTimeTerm(other) ? new Date(0) : 0);
  const when = (tests: string[], outcome: string): string =>
    outcome === "FALSE" ? outcome : allOf([...tests, outcome]);
  const fold = (x: Term, y: Term): string =>
    x.constant && y.constant && isTimeTerm(x)
      ? below(dialect, presentNumber(dialect, x), presentNumber(dialect, y), orEqual)
      : below(dialect, x, y, orEqual);
  return anyOf([
    below(dialect, a, b, orEqual),
    aIsZero && when([isNull(a)], fold(zeroFor(b), b)),
    bIsZero && when([isNull(b)], fold(a, zeroFor(a))),
    aIsZero && bIsZero && orEqual && allOf([isNull(a), isNull(b)]),
  ]);
}

/** `values.includes(expr)`, which finds NaN and null too. */
export function among({ dialect, value }: Translator, expr: Expr, values: readonly unknown[]): string {
  const term = requirePlain(value(expr));
  if (isTimeTerm(term)) throw new Untranslatable("it compares dates by identity");
  const missing = term.nullable && values.some((each) => each == null) && missingIn(expr.type);
  const alike = values.filter((each) => typeof each === cellOf(term) && !Number.isNaN(each));
  const listed = alike.map((each) => comparable(dialect, term, literal(dialect, each)));
  const tests = [...new Set(listed.map(([side]) => side))].map(
    (side) => `(${side} IN (${listed.flatMap((pair) => (pair[0] === side ? [pair[1]] : [])).join(", ")}))`,
  );
  return anyOf([
    ...tests,
    isNumberTerm(term) && values.includes(NaN) && testNaN(dialect, term),
    missing && values.includes(missing.value) && isNull(term),
  ]);
}

/** `dt.year(time) === 2024` as a range of times, for which an engine can skip parts of a table and estimate the rows. */
function inYear({ dialect, value }: Translator, left: Expr, right: Expr): string | undefined {
  if (left.kind !== "call" || left.callee.name !== "dt.year" || left.args.length > 1) return undefined;
  const year = right.kind === "constant" && right.type.kind === "int" ? (right.value as number) : 0;
  const time = requirePlain(value(left.args[0]));
  if (year < 100 || year > 9998 || !isTimeTerm(time)) return undefined;
  const [start, end] = [year, year + 1].map((each) => literal(dialect, new Date(Date.UTC(each, 0))).sql);
  return allOf([`(${time.sql} >= ${start})`, `(${time.sql} < ${end})`]);
}

export function comparison(translator: Translator, operator: string, left: Expr, right: Expr): string {
  if ("<>".includes(operator[0])) return ordered(translator, operator, left, right);
  const test = inYear(translator, left, right) ?? equal(translator, left, right, operator.length === 2);
  return operator[0] === "!" ? negate(test) : test;
}

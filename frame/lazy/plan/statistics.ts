// The statistics in SQL, with memory's rules for nulls, NaN and infinities.
import type { Statistic } from "../../verbs/statistics/catalogue.js";
import type { Dialect } from "../sql/dialect.js";
import {
  asDouble,
  canBeNaN,
  cast,
  doubleLiteral,
  isNullTerm,
  isNumberTerm,
  isWholeTerm,
  like,
  NULL,
  requirePlain,
  type Term,
  termOf,
} from "../sql/term.js";
import { allOf, isPresent, keyOf, negate, testFinite, testNaN } from "../sql/tests.js";
import { Untranslatable } from "../sql/untranslatable.js";
import type { Aggregator, Summary } from "./summary.js";

/** The term, and null in the rows that fail a test. */
export function masked(term: Term, test: string): Term {
  return test === "TRUE" || isNullTerm(term)
    ? term
    : like(term, `CASE WHEN ${test} THEN ${term.sql} END`, true);
}

export function countWhere(test: string, aggregate: Aggregator): Term {
  return countOf(aggregate(test === "TRUE" ? "count(*)" : `count(CASE WHEN ${test} THEN 1 END)`));
}

const countOf = (sql: string): Term => termOf(sql, "int");

/** The least or greatest value, NaN aside. It also picks the one value that a mask has left. */
export function extreme(dialect: Dialect, name: "min" | "max", term: Term, aggregate: Aggregator): Term {
  if (isNullTerm(term)) return NULL;
  const callee = term.type === "boolean" ? { min: "bool_and", max: "bool_or" }[name] : name;
  return like(term, aggregate(`${callee}(${term.inner ? term.sql : keyOf(dialect, term)})`));
}

/** `result`, but NaN where some row passes the test. */
function nanIfAny(dialect: Dialect, test: string, result: Term, aggregate: Aggregator): Term {
  if (test === "FALSE") return result;
  const sql = `CASE WHEN ${aggregate(`bool_or(${test})`)} THEN ${doubleLiteral(dialect, NaN)} ELSE ${result.sql} END`;
  return { ...like(result, sql), isFinite: false };
}

const POSITIONS: Readonly<Record<string, ((linear: string) => string) | undefined>> = {
  linear: (at) => at,
  lower: (at) => `floor(${at})`,
  higher: (at) => `ceil(${at})`,
  midpoint: (at) => `((floor(${at}) + ceil(${at})) / 2)`,
};

/** It numbers the sorted values and picks two, since the engines' own percentiles are approximate or must fit in memory. */
function quantile(summary: Summary, { settings }: Statistic, term: Term, aggregate: Aggregator): Term {
  const { dialect } = summary;
  const isNumeric = isNumberTerm(term) || term.type === "bigint";
  const { level, interpolation = isNumeric ? "linear" : "lower" } = settings;
  const picks = interpolation === "lower" || interpolation === "higher";
  if (typeof level !== "number") throw new Untranslatable("SQL takes one percentile at a time");
  if (!POSITIONS[interpolation] || !(picks || isNumeric))
    throw new Untranslatable(`SQL has no interpolation "${interpolation}" for this column`);
  const rank = `(${summary.window("row_number()", [{ term }])} - 1)`;
  const count = cast(dialect, summary.window(`count(${term.sql})`), "float");
  const at = POSITIONS[interpolation](`((${count} - 1) * ${doubleLiteral(dialect, level)})`);
  const valueAt = (position: string): Term =>
    extreme(dialect, "max", masked(term, `${rank} = ${position}`), aggregate);
  if (picks) return valueAt(at);
  const [low, high] = ["floor", "ceil"].map((round) => asDouble(dialect, valueAt(`${round}(${at})`)));
  const share = aggregate(`max(${at} - floor(${at}))`);
  const cases = [
    `WHEN ${low} = ${high} THEN ${low}`,
    canBeNaN(term) &&
      `WHEN ${high} - ${low} = ${doubleLiteral(dialect, Infinity)} THEN ${low} * (1 - ${share}) + ${high} * ${share}`,
    `WHEN ${share} < 0.5 THEN ${low} + (${high} - ${low}) * ${share}`,
  ];
  const sql = `CASE ${cases.filter(Boolean).join(" ")} ELSE ${high} - (${high} - ${low}) * (1 - ${share}) END`;
  return { sql, type: "float", nullable: true, isFinite: !canBeNaN(term) };
}

function variance(
  dialect: Dialect,
  { name, settings: { ddof } }: Statistic,
  term: Term,
  aggregate: Aggregator,
): Term {
  const finite = canBeNaN(term) ? masked(term, testFinite(dialect, term)) : term;
  const count = cast(dialect, aggregate(`count(${term.sql})`), "float");
  const spread = `${aggregate(`var_pop(${asDouble(dialect, finite)})`)} * ${count} / NULLIF(${count} - ${ddof}, 0)`;
  const isWild = canBeNaN(term) ? allOf([isPresent(term), negate(testFinite(dialect, term))]) : "FALSE";
  const result = nanIfAny(
    dialect,
    isWild,
    { ...termOf(name === "std" ? `sqrt(${spread})` : spread, "float"), isFinite: true },
    aggregate,
  );
  return like(result, `CASE WHEN ${count} > ${ddof} THEN ${result.sql} END`, true);
}

/** The sum of the values, or null if there are none. */
export function total(dialect: Dialect, term: Term, aggregate: Aggregator): Term {
  const addend = term.type === "boolean" ? cast(dialect, term.sql, "int") : term.sql;
  const sql = aggregate(`sum(${addend})`);
  if (term.type === "bigint") return termOf(cast(dialect, sql, "bigint"), "bigint", term);
  const isWhole = term.type === "boolean" || isWholeTerm(term);
  const result = term.type === "float" && !term.isExact ? sql : cast(dialect, sql, "float");
  return { ...termOf(result, "float", term), isFinite: !canBeNaN(term), isWhole };
}

/** A statistic of the term's values in each group. */
export function statisticOf(
  summary: Summary,
  statistic: Statistic,
  given: Term,
  aggregate: Aggregator,
): Term {
  const { dialect } = summary;
  const { name, settings } = statistic;
  if (name === "count") return countOf(aggregate(`count(${given.sql})`));
  const plain = isNullTerm(requirePlain(given)) ? termOf(cast(dialect, "NULL", "int"), "int", given) : given;
  const values = settings.skipNaN ? masked(plain, negate(testNaN(dialect, plain))) : plain;
  // The one group of a frame without keys may have no rows.
  const term = summary.keyTerms.length === 0 ? { ...values, nullable: true } : values;
  const isNaN = settings.skipNaN ? "FALSE" : testNaN(dialect, term);
  switch (name) {
    case "countDistinct": {
      if (aggregate === summary.perGroup)
        return countOf(`count(DISTINCT ${term.type === "string" ? term.sql : keyOf(dialect, term)})`);
      return countWhere(
        allOf([isPresent(term), `${summary.window("row_number()", [], "", [term])} = 1`]),
        aggregate,
      );
    }
    case "sum": {
      const sum = total(dialect, term, aggregate);
      return sum.nullable ? like(sum, `COALESCE(${sum.sql}, 0)`, false) : sum;
    }
    case "mean": {
      const sum = total(
        dialect,
        term.type === "bigint" ? termOf(asDouble(dialect, term), "float", term) : term,
        aggregate,
      );
      return { ...like(sum, `(${sum.sql} / NULLIF(${aggregate(`count(${term.sql})`)}, 0))`), isWhole: false };
    }
    case "std":
    case "variance":
      return variance(dialect, statistic, term, aggregate);
    case "min":
    case "max":
      return nanIfAny(dialect, isNaN, extreme(dialect, name, term, aggregate), aggregate);
    case "median":
    case "percentile":
    case "quantile":
      return nanIfAny(dialect, isNaN, quantile(summary, statistic, term, aggregate), aggregate);
    default:
      throw new Untranslatable(`SQL has no ${name}`);
  }
}

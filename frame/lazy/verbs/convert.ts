// `convert(...).to(type)`. Memory reads text in many more forms than SQL, so other text stops the query: it is never guessed at.
import { formatted } from "../callbacks/dates.js";
import { DECIMAL_NUMBER, fits, presentText } from "../callbacks/operand.js";
import type { Dialect } from "../sql/dialect.js";
import {
  asDouble,
  cast,
  failure,
  isNullTerm,
  isNumberTerm,
  isTimeTerm,
  requirePlain,
  type Term,
  termOf,
} from "../sql/term.js";
import { Untranslatable } from "../sql/untranslatable.js";

type Target = "int" | "float" | "bigint" | "boolean" | "string" | "date" | "timestamp";

const DAY = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
const PLAIN: Readonly<Record<Exclude<Target, "string">, string>> = {
  int: "-?[0-9]{1,9}",
  bigint: "-?[0-9]{1,18}",
  float: DECIMAL_NUMBER,
  boolean: "true|false",
  date: DAY,
  timestamp: `${DAY}([T ][0-9]{2}:[0-9]{2}:[0-9]{2}([.][0-9]{1,6})?Z?)?`,
};

/** With `isLenient`, a value that does not fit becomes null. */
export function converted(dialect: Dialect, term: Term, type: Target, isLenient: boolean): Term {
  const { sql } = requirePlain(term);
  const stop = (problem: string): string =>
    `WHEN ${sql} IS NOT NULL THEN ${failure(dialect, `convert: ${problem}`, term, type)}`;
  const where = (test: string, value: string = cast(dialect, sql, type)): Term => ({
    sql: `CASE WHEN ${test} THEN ${value} ${isLenient ? "" : stop(`this cannot be converted to ${type}`)} END`,
    type,
    nullable: term.nullable || isLenient,
  });
  if (term.type === type) return term;
  if (isNullTerm(term)) return termOf(cast(dialect, "NULL", type), type, term);
  if (type === "string")
    return term.type === "date" ? formatted(dialect, term, "yyyy-MM-dd") : presentText(dialect, term);
  if (term.type === "string") {
    const text = type === "timestamp" ? `replace(replace(${sql}, 'T', ' '), 'Z', '')` : sql;
    const isWords = `${fits(dialect, sql, "[A-Za-z /?-]*")} AND NOT ${dialect.matches(`lower(${sql})`, "'nan|inf'")}`;
    const toNull = isLenient && type !== "boolean" ? `WHEN ${isWords} THEN NULL ` : "";
    const others = stop(`only memory can tell whether this is of type ${type}, so collect() first`);
    const cases = `WHEN ${fits(dialect, sql, PLAIN[type])} THEN ${cast(dialect, text, type)} ${toNull}${others}`;
    return { sql: `CASE ${cases} END`, type, nullable: term.nullable || isLenient };
  }
  if (isTimeTerm(term) && type === "timestamp") return termOf(cast(dialect, sql, type), type, term);
  if (isTimeTerm(term) && type === "date") return where(`${cast(dialect, sql, "date")} = ${sql}`);
  if (type === "date" || type === "timestamp" || isTimeTerm(term))
    throw new Untranslatable(`SQL cannot convert ${term.type} to ${type}`);
  if (type === "boolean") return where(`${sql} IN (0, 1)`, `(${sql} = 1)`);
  const double = asDouble(dialect, term);
  if (term.type === "boolean" || term.type === "int")
    return { ...termOf(cast(dialect, double, type), type, term), isFinite: true, isWhole: true };
  if (!isNumberTerm(term))
    return where(
      type === "int" ? `${sql} BETWEEN -2147483648 AND 2147483647` : `abs(${double}) < 9007199254740992`,
    );
  const range =
    type === "int" ? `${double} BETWEEN -2147483648 AND 2147483647` : `abs(${double}) < 9223372036854775807`;
  return where(`${double} = floor(${double}) AND ${range}`);
}

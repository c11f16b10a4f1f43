// Arithmetic and `Math`, on doubles as in JavaScript. Where JavaScript gives NaN or an infinity, engines may raise an error.
import type { Expr } from "../../expr/tree.js";
import type { Dialect } from "../sql/dialect.js";
import { asDouble, canBeNaN, cast, doubleLiteral, isWholeTerm, type Term, termOf } from "../sql/term.js";
import { anyOf, testFinite, testNaN } from "../sql/tests.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { numberOf, type Translator } from "./operand.js";

/** A float that is finite, or whole, if all its operands are. */
function alike(sql: string, ...operands: Term[]): Term {
  const facts = { isFinite: !operands.some(canBeNaN), isWhole: operands.every(isWholeTerm) };
  return { ...termOf(sql, "float", ...operands), ...facts };
}

export function arithmetic(translator: Translator, operator: string, left: Expr, right: Expr): Term {
  const { dialect, value } = translator;
  if (left.type.kind === "bigint" || right.type.kind === "bigint") {
    const [a, b] = [value(left), value(right)];
    if (a.type !== b.type) throw new Untranslatable("it mixes a bigint with another type: use Number(…)");
    if (!["+", "-", "*", "/", "%"].includes(operator))
      throw new Untranslatable(`SQL has no ${operator} for bigints`);
    const symbol = operator === "/" && dialect.name === "duckdb" ? "//" : operator;
    const sql = `(${cast(dialect, a.sql, "bigint")} ${symbol} ${cast(dialect, b.sql, "bigint")})`;
    return {
      ...termOf(sql, "bigint", a, b),
      ...(["/", "%"].includes(operator) && !b.constant?.value && { nullable: true }),
    };
  }
  return onNumbers(dialect, operator, numberOf(translator, left), numberOf(translator, right));
}

export function onNumbers(dialect: Dialect, operator: string, a: Term, b: Term): Term {
  const [x, y] = [asDouble(dialect, a), asDouble(dialect, b)];
  const isSafeDivisor = Boolean(b.constant?.value) && !canBeNaN(b);
  if (["+", "-", "*"].includes(operator)) return alike(`(${x} ${operator} ${y})`, a, b);
  if (operator === "**") return power(dialect, a, b);
  if (operator === "/")
    return isSafeDivisor
      ? { ...alike(`(${x} / ${y})`, a, b), isWhole: false }
      : termOf(dialect.divide(x, y), "float", a, b);
  if (operator !== "%") throw new Untranslatable(`SQL has no ${operator} like JavaScript's`);
  if (isSafeDivisor && a.type === "int" && b.type === "int") return termOf(`(${a.sql} % ${b.sql})`, "int", a);
  const rest = dialect.remainder(x, y, isWholeTerm(b) && !canBeNaN(b));
  if (!rest) throw new Untranslatable(`${dialect.title} has % only for a whole divisor`);
  if (isSafeDivisor) return alike(rest, a, b);
  return {
    ...alike(`CASE WHEN ${y} = 0 THEN ${doubleLiteral(dialect, NaN)} ELSE ${rest} END`, a, b),
    isFinite: false,
  };
}

function power(dialect: Dialect, a: Term, b: Term): Term {
  const [x, y] = [asDouble(dialect, a), asDouble(dialect, b)];
  const [nan, infinity] = [NaN, Infinity].map((value) => doubleLiteral(dialect, value));
  if (b.constant?.value === 2) return alike(`(${x} * ${x})`, a);
  const cases = [
    `WHEN abs(${x}) = 1 AND NOT ${testFinite(dialect, b)} THEN ${nan}`,
    `WHEN ${x} < 0 AND ${x} > -${infinity} AND ${y} <> floor(${y}) THEN ${nan}`,
  ];
  return termOf(`CASE ${cases.join(" ")} ELSE power(${x}, ${y}) END`, "float", a, b);
}

/** The SQL name of each function of `Math` that takes one number, and the test of the numbers for which it is NaN. */
const REAL: Readonly<
  Record<string, readonly [name: string, outside?: (x: string, infinity: string) => string]>
> = {
  sqrt: ["sqrt", (x) => `${x} < 0`],
  cbrt: ["cbrt"],
  exp: ["exp"],
  log: ["ln", (x) => `${x} < 0`],
  log10: ["log10", (x) => `${x} < 0`],
  log2: ["ln", (x) => `${x} < 0`],
  sin: ["sin", (x, infinity) => `abs(${x}) = ${infinity}`],
  cos: ["cos", (x, infinity) => `abs(${x}) = ${infinity}`],
  tan: ["tan", (x, infinity) => `abs(${x}) = ${infinity}`],
  asin: ["asin", (x) => `abs(${x}) > 1`],
  acos: ["acos", (x) => `abs(${x}) > 1`],
  atan: ["atan"],
};

/** `Math[name](...args)`, or nothing if SQL has no such function. */
export function math(dialect: Dialect, name: string, args: readonly Term[]): Term | undefined {
  if (args.length === 0) return undefined;
  const [a, b] = args;
  const doubles = args.map((arg) => asDouble(dialect, arg));
  const [x, nan, infinity] = [doubles[0], doubleLiteral(dialect, NaN), doubleLiteral(dialect, Infinity)];
  const unlessNaN = (sql: string): string =>
    args.some(canBeNaN)
      ? `CASE WHEN ${anyOf(args.map((arg) => testNaN(dialect, arg)))} THEN ${nan} ELSE ${sql} END`
      : sql;
  const rounded = (sql: string): Term => (isWholeTerm(a) ? a : { ...alike(sql, a), isWhole: true });
  if (name === "abs") return alike(`abs(${x})`, a);
  if (name === "floor" || name === "ceil") return rounded(`${name}(${x})`);
  if (name === "trunc") return rounded(dialect.truncate(x));
  // SQL's round takes -2.5 to -3 or 2.5 to 2.
  if (name === "round")
    return rounded(`CASE WHEN ${x} - floor(${x}) >= 0.5 THEN ceil(${x}) ELSE floor(${x}) END`);
  if (name === "sign") return { ...alike(unlessNaN(cast(dialect, `sign(${x})`, "float")), a), isWhole: true };
  if (name === "min" || name === "max") {
    const pick = name === "min" ? "least" : "greatest";
    if (args.every(({ type }) => type === "int") && b)
      return termOf(`${pick}(${args.map(({ sql }) => sql).join(", ")})`, "int", ...args);
    return b ? alike(unlessNaN(`${pick}(${doubles.join(", ")})`), ...args) : a;
  }
  if (name === "pow" && b) return power(dialect, a, b);
  if (name === "atan2" && b) return termOf(`atan2(${x}, ${doubles[1]})`, "float", a, b);
  if (!Object.hasOwn(REAL, name)) return undefined;
  const [callee, outside] = REAL[name];
  let sql = `${callee}(${x})`;
  if (name === "log2") {
    if (dialect.name === "postgres") return undefined;
    sql = `log2(${x})`;
  }
  const pole = name.startsWith("log") ? ` WHEN ${x} = 0 THEN -${infinity}` : "";
  return termOf(
    outside ? `CASE WHEN ${outside(x, infinity)} THEN ${nan}${pole} ELSE ${sql} END` : sql,
    "float",
    a,
  );
}

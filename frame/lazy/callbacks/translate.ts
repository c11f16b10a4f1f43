// A callback's tree as SQL that means what the JavaScript means.
import { canBeMissing } from "../../expr/expr-type.js";
import { EQUALITY, isAlwaysTruthy, ORDER } from "../../expr/operators.js";
import type { Expr, ExprOf } from "../../expr/tree.js";
import type { Dialect } from "../sql/dialect.js";
import { asDouble, choose, coalesce, like, literal, type Term, termOf } from "../sql/term.js";
import { allOf, anyOf, negate } from "../sql/tests.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { callTest, callValue } from "./calls.js";
import { comparison } from "./compare.js";
import { arithmetic } from "./numbers.js";
import { booleanOf, numberOf, textOf, type Translator, truthy } from "./operand.js";
import { concatenated } from "./text.js";

/** The term for what a callback reads: a column, the row's position, or a statistic of its group. */
export type Scope = (leaf: ExprOf<"column" | "index" | "item">) => Term;

/** SQL repeats an operand where JavaScript has a variable, so its length can double at each step. */
const LONGEST = 1_000_000;

export function translatorFor(dialect: Dialect, scope: Scope): Translator {
  const known = new Map<Expr, Term>();
  const translator: Translator = {
    dialect,
    value(expr) {
      const term = known.get(expr) ?? valueOf(translator, scope, expr);
      if (term.sql.length > LONGEST) throw new Untranslatable("it is too long: split it into several steps");
      known.set(expr, term);
      return term;
    },
    test: (expr) => testOf(translator, expr) ?? truthy(dialect, translator.value(expr)),
  };
  return translator;
}

/** Nothing if the expression has no simpler test than that of its value. */
function testOf(translator: Translator, expr: Expr): string | undefined {
  const { test } = translator;
  if (expr.kind === "unary" && expr.operator === "!") return negate(test(expr.operand));
  if (expr.kind === "logical" && expr.operator !== "??")
    return (expr.operator === "&&" ? allOf : anyOf)([test(expr.left), test(expr.right)]);
  if (expr.kind === "binary" && [...EQUALITY, ...ORDER].includes(expr.operator))
    return comparison(translator, expr.operator, expr.left, expr.right);
  if (expr.kind === "let") return test(expr.body);
  return expr.kind === "call" ? callTest(translator, expr) : undefined;
}

function valueOf(translator: Translator, scope: Scope, expr: Expr): Term {
  const { dialect, value, test } = translator;
  const isBoolean = expr.type.kind === "boolean" && !canBeMissing(expr.type);
  const asTest = isBoolean && expr.kind !== "let" ? testOf(translator, expr) : undefined;
  if (asTest) return booleanOf(asTest);
  switch (expr.kind) {
    case "constant":
      return literal(dialect, expr.value);
    case "column": {
      const term = scope(expr);
      // An earlier test in the callback may have ruled null out.
      return canBeMissing(expr.type) || expr.canThrow ? term : { ...term, nullable: false };
    }
    case "index":
    case "item":
      return scope(expr);
    case "let":
      return value(expr.body);
    case "conditional":
      return choose(dialect, test(expr.test), value(expr.yes), value(expr.no));
    case "logical": {
      const [left, right] = [value(expr.left), value(expr.right)];
      if (expr.operator === "??") return coalesce(dialect, left, right);
      if (expr.operator === "||")
        return choose(dialect, test(expr.left), { ...left, nullable: false }, right);
      const isOnlyMissing = isAlwaysTruthy(expr.left.type);
      return choose(dialect, test(expr.left), right, isOnlyMissing ? literal(dialect, null) : left);
    }
    case "unary": {
      if (expr.operator !== "+" && expr.operator !== "-")
        throw new Untranslatable(`SQL has no ${expr.operator} like JavaScript's`);
      if (expr.type.kind === "bigint") return like(value(expr.operand), `(- ${value(expr.operand).sql})`);
      const number = numberOf(translator, expr.operand);
      if (expr.operator === "+") return number;
      const { isFinite, isWhole } = number.type === "int" ? { isFinite: true, isWhole: true } : number;
      return { ...termOf(`(- ${asDouble(dialect, number)})`, "float", number), isFinite, isWhole };
    }
    case "binary": {
      const { operator, left, right } = expr;
      if (operator !== "+" || ![left, right].some((side) => value(side).type === "string"))
        return arithmetic(translator, operator, left, right);
      if (expr.type.kind !== "string")
        throw new Untranslatable("null + null is a number: use a template, or ?? first");
      return concatenated([textOf(translator, left), textOf(translator, right)]);
    }
    case "call":
      return callValue(translator, expr);
    case "lambda":
      throw new Untranslatable("SQL has no functions as values");
    case "unknown":
      throw new Untranslatable(expr.reason, expr.text);
  }
}

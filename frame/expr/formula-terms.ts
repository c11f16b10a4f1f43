import type { Data } from "../storage/data.js";
import type { Bit, FormulaCode } from "./formula-code.js";

/** An expression's result for one row. Where it is not `present` it is null, and its `value` is anything. */
export type Term = { readonly present: Bit } & (
  | { readonly type: "number" | "boolean" | "null"; readonly value: string }
  | { readonly type: "text"; readonly text: string }
  | { readonly type: "cell"; readonly data: Data }
);

/** Thrown for code that has to run as the closure that it is. */
export class NoFormula extends Error {}

export const NULL_TERM: Term = { type: "null", value: "0", present: "0" };

export function numberTerm(value: string): Term {
  return { type: "number", value, present: "1" };
}

export function booleanTerm(value: Bit): Term {
  return { type: "boolean", value, present: "1" };
}

export function cellTerm(code: FormulaCode, data: Data, present: Bit): Term {
  if (data.type !== "int" && data.type !== "float" && data.type !== "boolean") {
    return { type: "cell", data, present };
  }
  return { type: data.type === "boolean" ? "boolean" : "number", value: code.cell(data.values), present };
}

export function valueOf(term: Term): string {
  if ("value" in term) return term.value;
  throw new NoFormula();
}

/** As in JavaScript's arithmetic, null is 0. */
export function asNumber(code: FormulaCode, term: Term): string {
  return code.pickNumber(term.present, valueOf(term), "0");
}

export function isTruthy(code: FormulaCode, term: Term): Bit {
  const value = valueOf(term);
  const bit =
    term.type === "number" ? code.or(code.holds(`${value} < 0`), code.holds(`${value} > 0`)) : value;
  return code.and(term.present, bit);
}

/** Both must be of one type, or one must be null. Then `==` and `===` agree. */
export function areEqual(code: FormulaCode, a: Term, b: Term): Bit {
  const bothNull = code.not(code.or(a.present, b.present));
  if (a.type === "null" || b.type === "null") return bothNull;
  return code.or(bothNull, code.and(code.and(a.present, b.present), haveOneValue(code, a, b)));
}

function haveOneValue(code: FormulaCode, a: Term, b: Term): Bit {
  if (a.type === "text" && b.type === "cell") return haveOneValue(code, b, a);
  if (a.type === "cell" && a.data.type === "string" && b.type === "text") {
    const { values, dictionary } = a.data;
    // A few rows of a column may have far more entries than are worth decoding.
    if (dictionary.size > 8 * values.length) throw new NoFormula();
    return code.holds(`${code.cell(values)} === ${dictionary.strings().indexOf(b.text)}`);
  }
  if (a.type !== b.type) throw new NoFormula();
  return code.holds(`${valueOf(a)} === ${valueOf(b)}`);
}

/** `test ? yes : no`, of which one that is known not to be taken may be any code. */
export function choose(code: FormulaCode, test: Bit, ifYes: () => Term, ifNo: () => Term): Term {
  if (test === "0" || test === "1") return test === "1" ? ifYes() : ifNo();
  const [yes, no] = [ifYes(), ifNo()];
  const present = code.pickBit(test, yes.present, no.present);
  if (yes.type === "null" || no.type === "null") return { ...(yes.type === "null" ? no : yes), present };
  const [a, b] = [valueOf(yes), valueOf(no)];
  if (yes.type !== no.type) throw new NoFormula();
  return yes.type === "number"
    ? { type: "number", value: code.pickNumber(test, a, b), present }
    : { type: "boolean", value: code.pickBit(test, a, b), present };
}

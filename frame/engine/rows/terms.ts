// How generated code holds a value, and JavaScript's conversions between such values.
import { canBeMissing, type ExprType, isNumber, isTime } from "../../expr/expr-type.js";
import { storedTimestamp } from "../values/timestamp-cell.js";
import type { Bit, StepCode } from "./step-code.js";

/** A boolean is held as a bit, a time as exact milliseconds, and `other` as the JavaScript value itself. */
export type Form = "number" | "boolean" | "time" | "other" | "none";

/** An expression's result for one row. Null and undefined are kept apart from the value, so a number stays unboxed. */
export interface Term {
  readonly form: Form;
  /** Anything, where it is not `present`. */
  readonly value: string;
  readonly present: Bit;
  /** Where it is not `present`: whether it is undefined, rather than null. */
  readonly isUndefined: Bit;
}

export function formOf(type: ExprType): Form {
  if (type.kind === "boolean" || type.kind === "none") return type.kind;
  return isNumber(type) ? "number" : isTime(type) ? "time" : "other";
}

export function presentTerm(form: Form, value: string): Term {
  return { form, value, present: "1", isUndefined: "0" };
}

export function constantTerm(code: StepCode, value: unknown, type: ExprType): Term {
  const form = formOf(type);
  if (form === "none") return { form, value: "0", present: "0", isUndefined: value === null ? "0" : "1" };
  if (form === "other") return presentTerm(form, code.constant(value));
  const number = (form === "time" ? storedTimestamp(value as Date) : undefined) ?? Number(value);
  return presentTerm(form, form === "boolean" ? `${number}` : `(${Object.is(number, -0) ? "-0" : number})`);
}

/** The term of a JavaScript expression of this type, in which a time is milliseconds. */
export function unboxed(code: StepCode, expression: string, type: ExprType): Term {
  const [form, name] = [formOf(type), code.step(expression)];
  const value = form === "boolean" ? code.holds(`${name} === true`) : name;
  if (!canBeMissing(type)) return presentTerm(form, value);
  const isUndefined = type.canBeUndefined ? code.holds(`${name} === undefined`) : "0";
  const number = form === "number" || form === "time" ? `(${name} ?? 0)` : value;
  return { form, value: number, present: code.holds(`${name} != null`), isUndefined };
}

/** A term as a JavaScript expression, in which a time is whole milliseconds. */
export function boxed({ form, value, present, isUndefined }: Term): string {
  const plain = form === "boolean" ? `(${value} === 1)` : form === "time" ? `Math.floor(${value})` : value;
  return present === "1" ? plain : `(${present} ? ${plain} : ${isUndefined} ? undefined : null)`;
}

/** The value of a term that is present, for a place that holds this form. */
export function valueAs(form: Form, term: Term): string {
  if (term.form === form || term.form === "none") return term.value;
  const plain = boxed({ ...term, present: "1" });
  return term.form === "time" ? `new Date(${plain})` : plain;
}

/** As in arithmetic: null is 0, and undefined is NaN. Not for the form `other`. */
export function asNumber(code: StepCode, { form, value, present, isUndefined }: Term): string {
  const number = form === "time" ? `Math.floor(${value})` : value;
  return present === "1"
    ? number
    : code.pickNumber(present, number, code.pickNumber(isUndefined, "NaN", "0"));
}

export function isTruthy(code: StepCode, { form, value, present }: Term): Bit {
  if (form === "time" || form === "none") return present;
  if (form === "boolean") return code.and(present, value);
  const bit =
    form === "number"
      ? code.or(code.holds(`${value} < 0`), code.holds(`${value} > 0`))
      : code.holds(`!!${value}`);
  return code.and(present, bit);
}

export function areEqual(code: StepCode, a: Term, b: Term, isStrict: boolean): Bit {
  const hasValues = a.form !== "none" && b.form !== "none";
  if (hasValues && (a.form !== b.form || a.form === "other")) {
    return code.holds(`${boxed(a)} ${isStrict ? "===" : "=="} ${boxed(b)}`);
  }
  const areAlike = isStrict ? code.pickBit(a.isUndefined, b.isUndefined, code.not(b.isUndefined)) : "1";
  const bothMissing = code.and(code.not(code.or(a.present, b.present)), areAlike);
  if (!hasValues) return bothMissing;
  return code.or(
    bothMissing,
    code.and(code.and(a.present, b.present), code.holds(`${a.value} === ${b.value}`)),
  );
}

/** `test ? yes : no` without a branch, of two terms that are both computed. */
export function picked(code: StepCode, test: Bit, yes: Term, no: Term, form: Form): Term {
  const present = code.pickBit(test, yes.present, no.present);
  let isUndefined = yes.present === "1" ? no.isUndefined : yes.isUndefined;
  if (yes.present !== "1" && no.present !== "1")
    isUndefined = code.pickBit(test, yes.isUndefined, no.isUndefined);
  const [a, b] = [valueAs(form, yes), valueAs(form, no)];
  let value = yes.form === "none" ? b : a;
  if (yes.form !== "none" && no.form !== "none") {
    if (form === "other") value = code.step(`${test} ? ${a} : ${b}`);
    else value = form === "boolean" ? code.pickBit(test, a, b) : code.pickNumber(test, a, b);
  }
  return { form, value, present, isUndefined };
}

/** `test ? yes : no`, which computes only the side that is taken. */
export function branched(code: StepCode, test: Bit, yes: () => Term, no: () => Term, type: ExprType): Term {
  const form = formOf(type);
  const [value, present, isUndefined] = [code.newName(), code.newName(), code.newName()];
  const side = (write: () => Term): string =>
    code.block(() => {
      const term = write();
      code.add(
        `${value} = ${valueAs(form, term)}; ${present} = ${term.present}; ${isUndefined} = ${term.isUndefined};`,
      );
    });
  code.add(`let ${value}, ${present}, ${isUndefined}; if (${test}) ${side(yes)} else ${side(no)}`);
  return {
    form,
    value,
    present: canBeMissing(type) ? present : "1",
    isUndefined: type.canBeUndefined ? isUndefined : "0",
  };
}

// A term is one SQL expression, with what is known of its values. Its text is safe beside any operator.
import { showValue } from "../../messages/error.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { type ColumnType, isTypeOfCell } from "../../types/column-type.js";
import type { TypeSchema } from "../../types/schema.js";
import type { Dialect } from "./dialect.js";
import { Untranslatable } from "./untranslatable.js";

export interface Term {
  readonly sql: string;
  /** An `object` without `inner` is the constant null. */
  readonly type: Exclude<ColumnType, "group">;
  readonly nullable: boolean;
  /** The whole type of a list, a frame or an object. */
  readonly inner?: TypeSchema;
  /** Set for a `float` that SQL holds as an integer or a short decimal. It is cast when needed, so that indexes apply. */
  readonly isExact?: boolean;
  /** Set for a `float` that is never NaN or infinite. */
  readonly isFinite?: boolean;
  /** Set for a `float` that has no fraction. */
  readonly isWhole?: boolean;
  /** Set for a stored type that SQL treats unlike its column type, such as an interval. It can only be passed on. */
  readonly isOpaque?: boolean;
  readonly constant?: { readonly value: unknown };
}

export const NULL: Term = { sql: "NULL", type: "object", nullable: true, constant: { value: null } };
export const TRUE: Term = { sql: "TRUE", type: "boolean", nullable: false, constant: { value: true } };

export const isNullTerm = (term: Term): boolean => term.type === "object" && !term.inner;
export const isNumberTerm = (term: Term): boolean => isTypeOfCell(term.type, "number");
export const isTimeTerm = (term: Term): boolean => isTypeOfCell(term.type, "Date");
export const canBeNaN = (term: Term): boolean => term.type === "float" && !term.isFinite;
export const isWholeTerm = (term: Term): boolean => term.type === "int" || Boolean(term.isWhole);

/** A term that is null where one of its operands is. */
export function termOf(sql: string, type: Term["type"], ...operands: readonly Term[]): Term {
  return { sql, type, nullable: operands.some((operand) => operand.nullable) };
}

/** Other SQL that gives values of the same kind. */
export function like(term: Term, sql: string, nullable: boolean = term.nullable): Term {
  return { ...term, sql, nullable, constant: undefined };
}

export function sqlType({ types }: Dialect, type: ColumnType): string {
  const names: Partial<Record<ColumnType, string>> = {
    ...types,
    ...{ int: "INTEGER", bigint: "BIGINT", boolean: "BOOLEAN", date: "DATE" },
  };
  return names[type] ?? types.string;
}

export function cast(dialect: Dialect, sql: string, type: ColumnType): string {
  return `CAST(${sql} AS ${sqlType(dialect, type)})`;
}

export function doubleLiteral(dialect: Dialect, value: number): string {
  if (Object.is(value, -0)) return cast(dialect, "'-0'", "float");
  if (!Number.isFinite(value)) return cast(dialect, `'${value}'`, "float");
  return value < 0 ? `(${dialect.double(value)})` : dialect.double(value);
}

export function literal(dialect: Dialect, value: unknown): Term {
  const made = (sql: string, type: Term["type"]): Term => ({
    sql,
    type,
    nullable: false,
    constant: { value },
  });
  if (value == null) return NULL;
  if (typeof value === "boolean") return made(value ? "TRUE" : "FALSE", "boolean");
  if (typeof value === "string" && !/\p{Surrogate}/u.test(value)) return made(dialect.text(value), "string");
  if (typeof value === "bigint" && value === BigInt.asIntN(64, value))
    return made(cast(dialect, `'${value}'`, "bigint"), "bigint");
  if (typeof value === "number") {
    if (Object.is(value, value | 0)) return made(value < 0 ? `(${value})` : `${value}`, "int");
    const [isFinite, isWhole] = [Number.isFinite(value), Number.isInteger(value)];
    return { ...made(doubleLiteral(dialect, value), "float"), isFinite, isWhole };
  }
  if (value instanceof Date && value.getUTCFullYear() >= 1 && value.getUTCFullYear() <= 9999) {
    const [day, time] = value.toISOString().slice(0, -1).split("T");
    if (value.getTime() % MS_PER_DAY === 0) return made(`DATE '${day}'`, "date");
    return made(`TIMESTAMP '${day} ${time}'`, "timestamp");
  }
  throw new Untranslatable(`SQL has no value for ${showValue(value)}`);
}

/** A number, a big integer or a boolean as a DOUBLE. */
export function asDouble(dialect: Dialect, term: Term): string {
  if (term.type === "float" && !term.isExact) return term.sql;
  if (term.constant?.value != null) return doubleLiteral(dialect, Number(term.constant.value));
  return cast(dialect, term.type === "boolean" ? cast(dialect, term.sql, "int") : term.sql, "float");
}

/** The term in a type that holds all its values. */
export function widen(dialect: Dialect, term: Term, type: Term["type"]): string {
  if (type === "float") return asDouble(dialect, term);
  return term.type === type ? term.sql : cast(dialect, term.sql, type);
}

/** Brings terms to one type, as the branches of a CASE need. `kind` describes a value that is any of them. */
export function unify(dialect: Dialect, terms: readonly Term[]): { sqls: string[]; kind: Term } {
  const typed = terms.filter((term) => !isNullTerm(term));
  const [first = NULL] = typed;
  const shape = (term: Term): string =>
    JSON.stringify([term.type, term.inner], (key, value: unknown) => (key === "nullable" ? true : value));
  let { type } = first;
  const other = typed.find((term) => shape(term) !== shape(first));
  if (other && typed.every(isNumberTerm)) type = "float";
  else if (other && typed.every(isTimeTerm)) type = "timestamp";
  else if (other)
    throw new Untranslatable(`a column in SQL cannot hold both ${type} and ${other.type} values`);
  if (typed.length > 1) typed.forEach((term) => term.isOpaque && requirePlain(term));
  const kind: Term = {
    ...termOf("NULL", type, ...terms),
    inner: first.inner,
    isOpaque: first.isOpaque,
    // A 64-bit integer or a decimal would lose digits as a double.
    isExact: type === "float" && typed.every((term) => term.isExact || term.type === "int"),
    isFinite: !typed.some(canBeNaN),
    isWhole: typed.every(isWholeTerm),
  };
  const isKept = first.inner || first.isOpaque || kind.isExact;
  return { sqls: terms.map((term) => (isKept ? term.sql : widen(dialect, term, type))), kind };
}

/** `yes` where the test is true, and `no` where it is false or null. */
export function choose(dialect: Dialect, test: string, yes: Term, no: Term): Term {
  const { sqls, kind } = unify(dialect, [yes, no]);
  return isNullTerm(kind) ? NULL : like(kind, `CASE WHEN ${test} THEN ${sqls[0]} ELSE ${sqls[1]} END`);
}

export function coalesce(dialect: Dialect, first: Term, second: Term): Term {
  if (!first.nullable || isNullTerm(second)) return first;
  const { sqls, kind } = unify(dialect, [first, second]);
  return like(kind, `COALESCE(${sqls.join(", ")})`, second.nullable);
}

/** Refuses what SQL would not compare or compute with as memory does. */
export function requirePlain(term: Term): Term {
  if (term.isOpaque)
    throw new Untranslatable("a column of this stored type can be selected, but not computed with");
  if (term.inner) throw new Untranslatable(`SQL cannot compare or compute with a whole ${term.type}`);
  return term;
}

/** Stops the query at a value that cannot be handled, and shows it. */
export function failure(dialect: Dialect, problem: string, culprit: Term, type: Term["type"]): string {
  const message = `${dialect.text(`${problem}: `)} || ${cast(dialect, culprit.sql, "string")}`;
  return dialect.fail(message, sqlType(dialect, type));
}

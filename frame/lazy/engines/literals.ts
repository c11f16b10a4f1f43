import { storedTimestamp } from "../../engine/values/timestamp-cell.js";
import { requireSendable } from "../../io/sql/sendable.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { DialectName } from "./engine.js";
import { quoteText } from "./quoting.js";

/** A single value in SQL. `label` is such as "value 2". */
export function literalOf(verb: string, dialect: DialectName, value: unknown, label: string): string {
  requireSendable(verb, value, label);
  if (value === null) return "NULL";
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (typeof value === "number") {
    if (Number.isSafeInteger(value) && !Object.is(value, -0)) return String(value);
    return `CAST('${numberText(value)}' AS DOUBLE PRECISION)`;
  }
  if (typeof value === "string") {
    if (!value.includes("\0")) return quoteText(value);
    if (dialect !== "postgres") return `(${value.split("\0").map(quoteText).join(" || chr(0) || ")})`;
    throw new TypeframeError(verb, `${label} holds the character U+0000, which PostgreSQL cannot store`);
  }
  if (value instanceof Date) return `TIMESTAMP '${timestampText(value)}'`;
  if (value instanceof Uint8Array) {
    const hex = Buffer.from(value).toString("hex");
    return dialect === "postgres" ? `decode('${hex}', 'hex')` : `from_hex('${hex}')`;
  }
  throw new TypeframeError(verb, `${label} is ${showValue(value)}, which cannot be written in SQL`, {
    hint: "Use a number, a bigint, a string, a boolean, a Date, bytes or null.",
  });
}

export function numberText(value: number): string {
  return Object.is(value, -0) ? "-0.0" : String(value);
}

/** In UTC, with the microseconds that the cell of a column keeps. */
export function timestampText(date: Date): string {
  const ms = storedTimestamp(date) ?? date.getTime();
  const micros = Math.min(999, Math.round((ms - Math.floor(ms)) * 1000));
  const text = new Date(Math.floor(ms)).toISOString().replace(/^\+0*/, "").replace("T", " ");
  return text.slice(0, -1) + String(micros).padStart(3, "0");
}

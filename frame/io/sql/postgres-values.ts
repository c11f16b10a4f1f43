import { isMap, isPromise, isRegExp, isSet } from "node:util/types";
import { isFrame } from "../../handles/frame.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { requireSendable } from "./sendable.js";

/**
 * A value in the form that pg sends rightly. pg sends any object that it does not know as JSON, which for a Set is
 * `{}`, and PostgreSQL reads that as an empty array.
 */
export function postgresValue(value: unknown, label: string): unknown {
  requireSendable("readSql", value, label);
  // pg would write a Date in the machine's zone, which a column without zones then drops.
  if (value instanceof Date) return value.toISOString();
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (isFrame(value) || hasNoJson(value)) refuse(`${label} is`, value);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || "toPostgres" in value)
    return value;
  if (Symbol.iterator in value) {
    return Array.from(value as Iterable<unknown>, (item) =>
      postgresValue(item ?? null, `an item of ${label}`),
    );
  }
  return JSON.stringify(value, (_, item: unknown) => {
    // JSON has no bigint, and would have null for NaN and Infinity.
    const lost = typeof item === "bigint" || (typeof item === "number" && !Number.isFinite(item));
    if (lost || (typeof item === "object" && hasNoJson(item)))
      refuse(`${label} is sent as JSON, and holds`, item);
    return isSet(item) ? [...item] : item;
  });
}

function hasNoJson(value: unknown): boolean {
  return (
    typeof value === "function" ||
    typeof value === "symbol" ||
    isMap(value) ||
    isPromise(value) ||
    isRegExp(value)
  );
}

function refuse(subject: string, value: unknown): never {
  throw new TypeframeError(
    "readSql",
    `${subject} ${isFrame(value) ? "a frame" : showValue(value)}, which cannot be bound`,
    {
      hint: isPromise(value)
        ? "Await it first."
        : "Use an array, a Set or a column for a list, and a plain object or JSON text for json.",
    },
  );
}

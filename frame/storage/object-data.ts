import type { Data, ObjectData } from "./data.js";
import type { Held } from "../types/column-type.js";
import { allValid, setNull } from "./validity.js";

const HELD: readonly Held[] = ["string", "number", "bigint", "boolean", "Date", "unknown"];

/** A column of any values. It takes over the array, and `undefined` in it becomes `null`. */
export function objectData(values: unknown[]): ObjectData {
  const { length } = values;
  const validity = allValid(length);
  const seen = new Set<string>();
  let nullCount = 0;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    if (value == null) {
      values[i] = null;
      setNull(validity, i);
      nullCount++;
    } else {
      const kind = value instanceof Date ? "Date" : typeof value;
      seen.add(HELD.includes(kind as Held) ? kind : "unknown");
    }
  }
  const holds = HELD.filter((kind) => seen.has(kind));
  return { type: "object", length, validity: nullCount ? validity : null, nullCount, values, holds };
}

/** A column of nulls, of no known type. */
export function nullData(length: number): ObjectData {
  return objectData(new Array<unknown>(length).fill(null));
}

/** True for a column that never held a value to tell its type by. It goes with any other type. */
export function isTypeless(data: Data): boolean {
  return data.type === "object" && data.holds.length === 0;
}

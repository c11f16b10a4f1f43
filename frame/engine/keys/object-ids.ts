import { DictionaryBuilder } from "../../storage/dictionary.js";
import { isFrame } from "../../handles/frame.js";
import { MAX_DEPTH } from "../values/from-nested.js";
import { allocate } from "../../storage/memory.js";
import { isRecord } from "../values/records.js";

/**
 * Gives an id to each distinct value. Dates, bytes, arrays, records and frames are compared by content, and other
 * objects by identity.
 */
export function objectIds(values: readonly unknown[]): { ids: Int32Array; count: number } {
  const identities = new Map<unknown, number>();
  const spell = (value: unknown, depth: number): string => {
    if (value == null) return "null";
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "number" || typeof value === "boolean") return String(value);
    if (value instanceof Date) return `@${value.getTime()}`;
    if (value instanceof Uint8Array) return `<${value.join()}>`;
    if (depth < MAX_DEPTH) {
      if (isFrame(value) || Array.isArray(value))
        return `[${[...value].map((item) => spell(item, depth + 1)).join()}]`;
      if (isRecord(value)) {
        const fields = Object.keys(value).sort();
        return `{${fields.map((key) => `${JSON.stringify(key)}:${spell(value[key], depth + 1)}`).join()}}`;
      }
    }
    if (!identities.has(value)) identities.set(value, identities.size);
    return `#${identities.get(value)}`;
  };
  const spellings = new DictionaryBuilder();
  const ids = allocate(Int32Array, values.length);
  for (let i = 0; i < ids.length; i++) ids[i] = spellings.codeOf(spell(values[i], 0));
  return { ids, count: spellings.finish().size };
}

import { cellsOf } from "../../engine/values/cells.js";
import type { Data, ObjectData, StringData } from "../../storage/data.js";
import { isFrame } from "../../handles/frame.js";
import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { objectData } from "../../storage/object-data.js";
import { isRecord } from "../../engine/values/records.js";
import type { Place } from "./place.js";

// A column of mixed values has no type in Arrow or Parquet, so each value is stored as JSON text. What JSON lacks
// is an object of one key, such as {"$bigint":"1"}. A user's own key that starts with $ gets a second one.

const REVIVERS = new Map<string, (text: string) => unknown>([
  ["$bigint", BigInt],
  ["$number", Number],
  ["$date", (text) => new Date(text)],
  ["$bytes", (text) => new Uint8Array(Buffer.from(text, "base64"))],
]);

export function taggedJson(place: Place, value: unknown): string {
  return JSON.stringify(tag(place, value, 0));
}

export function parseTaggedJson(text: string): unknown {
  return untag(JSON.parse(text));
}

export function toTaggedJson(place: Place, data: ObjectData): Data {
  const texts = data.values.map((value) => (value === null ? null : taggedJson(place, value)));
  return dataFromValues(place.verb, texts);
}

/** Another program may have changed the column and kept our mark. Then its text stays text. */
export function fromTaggedJson(data: StringData): Data {
  try {
    return objectData(cellsOf(data).map((text) => parseTaggedJson(text as string)));
  } catch {
    return data;
  }
}

function tag(place: Place, value: unknown, depth: number): unknown {
  if (value == null || typeof value === "string" || typeof value === "boolean") return value ?? null;
  if (Object.is(value, -0)) return { $number: "-0" };
  if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value === "bigint") return { $bigint: String(value) };
  if (value instanceof Date) return { $date: String(value.toJSON()) };
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString("base64") };
  if (depth > MAX_DEPTH) throw place.error(`holds values that nest more than ${MAX_DEPTH} levels deep`);
  if (isFrame(value) || Array.isArray(value)) return [...value].map((item) => tag(place, item, depth + 1));
  if (isRecord(value)) {
    const entries = Object.entries(value);
    return Object.fromEntries(
      entries.map(([key, item]) => [key.replace(/^\$/, "$$$$"), tag(place, item, depth + 1)]),
    );
  }
  const kind = (value as object).constructor?.name ?? typeof value;
  throw place.error(
    `holds a ${kind}, which cannot be stored`,
    "Convert the column to plain data, or remove it.",
  );
}

function untag(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(untag);
  const entries = Object.entries(value);
  const revive = entries.length === 1 && REVIVERS.get(entries[0][0]);
  if (revive) return revive(entries[0][1] as string);
  return Object.fromEntries(entries.map(([key, item]) => [key.replace(/^\$/, ""), untag(item)]));
}

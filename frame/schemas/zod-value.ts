import { type PlainRow, setField } from "../engine/values/cells.js";
import { isRecord } from "../engine/values/records.js";
import { columnNameOf, type Descriptor, type FieldType } from "./descriptor.js";
import { rowTypeOf } from "./walk.js";
import type { Verdict, Zod } from "./zod-layers.js";
import { rulesOf, validate } from "./zod-rules.js";

/** A cell as its zod schema expects it: with property names, and without the nulls that stand for missing keys. */
export function zodValue(descriptor: Descriptor, type: FieldType, value: unknown): unknown {
  if (value === null) return rulesOf.get(type)?.nullIsUndefined ? undefined : null;
  if (Array.isArray(value) && (type.kind === "list" || type.kind === "frame")) {
    const item = type.kind === "list" ? type.item : rowTypeOf(type);
    return value.map((each) => zodValue(descriptor, item, each));
  }
  if (type.kind !== "group" || !isRecord(value)) return value;
  const row: PlainRow = { ...value };
  for (const field of descriptor.shapes[type.shape].fields) {
    const name = columnNameOf(field);
    if (!Object.hasOwn(value, name)) continue;
    if (name !== field.property) delete row[name];
    const cell = zodValue(descriptor, field.type, value[name]);
    if (cell === undefined) delete row[field.property];
    else setField(row, field.property, cell);
  }
  return row;
}

/** Runs a schema on a cell. In a record or a union of objects, only trying tells whether a null was a missing key. */
export function validateCell(verb: string, schema: Zod, value: unknown): Verdict {
  const verdict = validate(verb, schema, value);
  if (!verdict.issues || typeof value !== "object" || schema._zod.def.type === "unknown") return verdict;
  const second = validate(verb, schema, withoutNulls(value));
  return second.issues ? verdict : second;
}

export function firstIssue({ issues = [] }: Verdict): string {
  const [{ message, path = [] }] = issues;
  return path.length > 0 ? `${path.map(String).join(".")}: ${message}` : message;
}

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (!isRecord(value)) return value;
  const present = Object.entries(value).filter(([, cell]) => cell !== null);
  return Object.fromEntries(present.map(([key, cell]) => [key, withoutNulls(cell)]));
}

import type { Data, GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, isFrame } from "../../handles/frame.js";
import { MAX_DEPTH } from "../values/from-nested.js";
import { isRecord } from "../values/records.js";
import { isValid } from "../../storage/validity.js";
import { byEntry, floatText, type RowText, timeText, valueText } from "../text/to-text.js";
import { hasCells } from "../../types/column-type.js";

/** Gives each row's cell as JSON. */
export function jsonText(verb: string, data: Data): RowText {
  const text = presentText(verb, data);
  const { validity } = data;
  return validity === null ? text : (row) => (isValid(validity, row) ? text(row) : "null");
}

function presentText(verb: string, data: Data): RowText {
  switch (data.type) {
    case "group":
      return objectText(verb, data);
    case "list":
    case "frame": {
      const item = jsonText(verb, data.items);
      return (row) => {
        let text = "[";
        for (let at = data.offsets[row]; at < data.offsets[row + 1]; at++)
          text += at > data.offsets[row] ? `,${item(at)}` : item(at);
        return `${text}]`;
      };
    }
    case "string":
      return byEntry(data, (text) => JSON.stringify(text));
    case "object":
      return (row) => anyText(verb, data.values[row], 0);
    default: {
      const text = valueText(data);
      if (data.type === "float")
        return (row) => (Number.isFinite(data.values[row]) ? text(row) : `"${text(row)}"`);
      return hasCells(data, "Date") ? (row) => `"${text(row)}"` : text;
    }
  }
}

function objectText(verb: string, { names, columns }: GroupData): RowText {
  const keys = names.map((name, c) => `${c > 0 ? "," : ""}${JSON.stringify(name)}:`);
  const cells = columns.map((column) => jsonText(verb, column));
  return (row) => {
    let text = "{";
    for (let c = 0; c < keys.length; c++) text += keys[c] + cells[c](row);
    return `${text}}`;
  };
}

/** Any value of an `object` column. What `JSON.stringify` would silently turn into `{}` or leave out is an error. */
export function anyText(verb: string, value: unknown, depth: number): string {
  if (value == null) return "null";
  if (typeof value === "number") return Number.isFinite(value) ? floatText(value) : `"${value}"`;
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return `"${timeText(value.getTime())}"`;
  if (depth >= MAX_DEPTH)
    throw new TypeframeError(verb, `a value nests more than ${MAX_DEPTH} levels deep`, {
      hint: "Does an object contain itself?",
    });
  const inner = (item: unknown): string => anyText(verb, item, depth + 1);
  if (isFrame(value)) {
    const record = jsonText(verb, dataOf(value));
    return `[${Array.from({ length: value.rowCount }, (_, row) => record(row)).join(",")}]`;
  }
  if (Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value))
    return `[${Array.from(value as unknown[], inner).join(",")}]`;
  if (isRecord(value) || value instanceof Map) {
    const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
    return `{${entries.map(([key, item]) => `${typeof key === "string" ? JSON.stringify(key) : JSON.stringify(inner(key))}:${inner(item)}`).join(",")}}`;
  }
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function" && !(value instanceof Date)) return inner(toJSON.call(value));
  const what =
    typeof value === "object" && !(value instanceof Date) ? `a ${value.constructor?.name}` : showValue(value);
  throw new TypeframeError(verb, `${what} cannot be written as text`, {
    hint: "Convert or remove its column first.",
  });
}

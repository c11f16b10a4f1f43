import type { Data, GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, isFrame } from "../../handles/frame.js";
import { MAX_DEPTH } from "../values/from-nested.js";
import { isRecord } from "../values/records.js";
import type { Dictionary } from "../../storage/dictionary.js";
import { Escapes } from "../text/escape.js";
import { floatText } from "../text/digits.js";
import { type CellWriter, ByteBuffer } from "../text/byte-buffer.js";
import {
  byEntry,
  type EntryWriter,
  plainEntries,
  spellAll,
  valueWriter,
  withNulls,
} from "../text/to-text.js";

const [QUOTE, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('",[]{}');

const ESCAPES = new Escapes((char) => JSON.stringify(char).slice(1, -1));

/** Writes each row's cell as JSON. */
export function jsonWriter(verb: string, data: Data): CellWriter {
  return withNulls(data.validity, "null", presentWriter(verb, data));
}

function presentWriter(verb: string, data: Data): CellWriter {
  switch (data.type) {
    case "group":
      return objectWriter(verb, data);
    case "list":
    case "frame":
      return listWriter(data.offsets, jsonWriter(verb, data.items));
    case "string":
      return byEntry(data, jsonStrings(data.dictionary));
    case "object":
      return (out, row) => out.text(anyText(verb, data.values[row], 0));
    case "float": {
      const [{ values }, write] = [data, valueWriter(data)];
      return (out, row) => (Number.isFinite(values[row]) ? write(out, row) : out.text(`"${values[row]}"`));
    }
    case "date":
    case "timestamp": {
      const write = valueWriter(data);
      return (out, row) => {
        out.byte(QUOTE);
        write(out, row);
        out.byte(QUOTE);
      };
    }
    case "int":
    case "bigint":
    case "boolean":
      return valueWriter(data);
  }
}

function jsonStrings(dictionary: Dictionary): EntryWriter {
  const plain = plainEntries(dictionary);
  return (out, code) => {
    const start = out.at;
    // JSON has an escape for half of a surrogate pair, which UTF-8 cannot store.
    if (!dictionary.utf8 && /\p{Surrogate}/u.test(dictionary.get(code)))
      return out.text(JSON.stringify(dictionary.get(code)));
    out.byte(QUOTE);
    plain(out, code);
    if (out.flagsFrom(start + 1, ESCAPES.changes) === 0) return out.byte(QUOTE);
    out.at = start;
    plain(out, code);
    ESCAPES.quoteFrom(out, start);
  };
}

function listWriter(offsets: Int32Array, item: CellWriter): CellWriter {
  return (out, row) => {
    out.byte(OPEN_LIST);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      if (at > offsets[row]) out.byte(COMMA);
      item(out, at);
    }
    out.byte(CLOSE_LIST);
  };
}

function objectWriter(verb: string, { names, columns }: GroupData): CellWriter {
  const { view, offsets } = spellAll(names.length, (out, c) =>
    out.text(`${c > 0 ? "," : ""}${JSON.stringify(names[c])}:`),
  );
  const cells = columns.map((column) => jsonWriter(verb, column));
  return (out, row) => {
    out.byte(OPEN_OBJECT);
    for (let c = 0; c < cells.length; c++) {
      out.copy(view, offsets[c], offsets[c + 1]);
      cells[c](out, row);
    }
    out.byte(CLOSE_OBJECT);
  };
}

/** Any value of an `object` column. What `JSON.stringify` would silently turn into `{}` or leave out is an error. */
export function anyText(verb: string, value: unknown, depth: number): string {
  if (value == null) return "null";
  if (typeof value === "number") return Number.isFinite(value) ? floatText(value) : `"${value}"`;
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return `"${value.toISOString()}"`;
  if (depth >= MAX_DEPTH)
    throw new TypeframeError(verb, `a value nests more than ${MAX_DEPTH} levels deep`, {
      hint: "Does an object contain itself?",
    });
  const inner = (item: unknown): string => anyText(verb, item, depth + 1);
  if (isFrame(value)) {
    const out = new ByteBuffer();
    listWriter(Int32Array.of(0, value.rowCount), jsonWriter(verb, dataOf(value)))(out, 0);
    return out.cut(0);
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

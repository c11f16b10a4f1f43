import { inspect } from "node:util";
import { cellReader } from "../../engine/values/cells.js";
import type { Data, TimeData } from "../../storage/data.js";
import { showPath } from "../../messages/error.js";
import { isValid } from "../../storage/validity.js";
import { clip, counted, numberText } from "./cell-text.js";

/** Formats a date, or a timestamp in UTC. Milliseconds are left out if they are zero. */
export function shortTimeText(type: TimeData["type"], ms: number): string {
  const date = new Date(Math.floor(ms));
  if (Number.isNaN(date.getTime())) return "Invalid Date";
  const [day, time] = date.toISOString().slice(0, -1).split("T");
  return type === "date" ? day : `${day} ${time.replace(/\.000$/, "")}`;
}

/** A number with at most `digits` digits after the point. */
export function shortNumber(value: number, digits: number): string {
  return Number.isFinite(value)
    ? numberText(value, digits).replace(/\.0+$|(\.\d*[1-9])0+$/, "$1")
    : `${value}`;
}

/** Any cell as a line of about `room` characters. It reads no more of a long list than fits. */
export function preview(data: Data, row: number, room: number, digits: number): string {
  if (!isValid(data.validity, row)) return "null";
  switch (data.type) {
    case "group": {
      const field = (i: number, left: number): string =>
        `${showPath([clip(data.names[i], 40)])}: ${preview(data.columns[i], row, left - 4, digits)}`;
      return data.names.length === 0 ? "{}" : `{ ${joined(data.names.length, room, field)} }`;
    }
    case "list": {
      const start = data.offsets[row];
      const item = (i: number, left: number): string => preview(data.items, start + i, left - 2, digits);
      return `[${joined(data.offsets[row + 1] - start, room, item)}]`;
    }
    case "frame":
      return `[${counted(data.offsets[row + 1] - data.offsets[row], "row")}]`;
    case "string":
      return JSON.stringify(clip(data.dictionary.get(data.values[row]), Math.max(room, 10)));
    case "float":
      return shortNumber(data.values[row], digits);
    case "date":
    case "timestamp":
      return shortTimeText(data.type, data.values[row]);
    case "object":
      return clip(objectText(data.values[row], room), Math.max(room, 10));
    case "int":
    case "bigint":
    case "boolean":
      return String(cellReader(data)(row));
  }
}

function objectText(value: unknown, room: number): string {
  if (typeof value === "string") return JSON.stringify(clip(value, Math.max(room, 10)));
  const limits = { depth: 2, maxArrayLength: 10, maxStringLength: 100 };
  return inspect(value, { ...limits, breakLength: Infinity, compact: true });
}

function joined(count: number, room: number, part: (index: number, left: number) => string): string {
  const parts: string[] = [];
  for (let left = room; parts.length < count && left > 0; left -= parts.at(-1)!.length + 2) {
    parts.push(part(parts.length, left));
  }
  if (parts.length < count) parts.push(`… ${count - parts.length} more`);
  return parts.join(", ");
}

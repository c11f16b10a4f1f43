// A small nested frame, for tests of what verbs do and of what the compiler makes of them.
import assert from "node:assert/strict";
import { toDataFrame, TypeframeError } from "typeframe";

const rows = [
  { name: "Merton, Alice", age: 15, info: { height: 1.6, city: "Oslo" }, home: { zip: 1, street: "High" } },
  { name: "Marley, Bob", age: null, info: { height: 1.8, city: null }, home: null },
  { name: "Cher", age: 40, info: { height: 1.7, city: "Rome" }, home: { zip: 3, street: "Low" } },
];

export const people = toDataFrame(rows);

/** Declares `df`, the same frame, and `raw`, an untyped one, for the compiler. */
export const PEOPLE = `
  type Info = { height: number; city: string | null };
  type Home = { zip: number; street: string };
  const df = null! as DataFrame<{ name: string; age: number | null; info: Info; home: Home | null }>;
  const raw = null! as DataFrame;`;

/** The schema on one line: `name: string, info: { age: int? }`. */
export function outline(frame) {
  const label = ({ type, nullable, item, columns }) => {
    const inner = columns && `{ ${fields(columns)} }`;
    const text = item ? `list<${label(item)}>` : type === "frame" ? `frame${inner}` : (inner ?? type);
    return nullable ? `${text}?` : text;
  };
  const fields = (columns) => columns.map((column) => `${column.name}: ${label(column)}`).join(", ");
  return fields(frame.schema().columns);
}

/** The cells of each top-level column. */
export function cells(frame) {
  const objects = frame.toObjects();
  return Object.fromEntries(frame.columnNames().map((name) => [name, objects.map((row) => row[name])]));
}

/** Asserts that a call throws the library's error, with this whole message or one that matches. */
export function refuses(call, message) {
  assert.throws(call, TypeframeError);
  assert.throws(call, { message });
}

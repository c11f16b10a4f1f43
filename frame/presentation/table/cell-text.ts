// This file also runs in the browser, so it imports only types.
import type { CellModel, ColumnModel, RowModel, Rows } from "./model.js";

/** Whether fixed notation would show a number as zero, or with digits that mean nothing. */
export function needsExponent(value: number, decimals: number): boolean {
  const size = Math.abs(value);
  return size >= 1e16 || (size !== 0 && size < 0.5 * 10 ** -decimals);
}

export function numberText(value: number, decimals: number): string {
  if (!needsExponent(value, decimals)) return value.toFixed(decimals);
  return Number(value.toPrecision(Math.max(decimals, 3))).toExponential();
}

export function thousands(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, unit: string): string {
  return `${thousands(count)} ${unit}${count === 1 ? "" : "s"}`;
}

/** Cuts text to `length` UTF-16 units, never inside a surrogate pair. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Escapes control characters, and the bidirectional controls that would reorder the text around them. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, (char) => {
    const escape = JSON.stringify(char).slice(1, -1);
    return escape === char ? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}` : escape;
  });
}

/** Quotes text that could be misread: "null", the empty string, and text with leading or trailing spaces. */
export function unmistakable(text: string): string {
  return text === "" || text === "null" || text !== text.trim() ? `"${visible(text)}"` : visible(text);
}

/** A cell on one line. */
export function cellText(column: ColumnModel, cell: CellModel): string {
  if (cell === null) return "null";
  if (typeof cell === "number") return numberText(cell, column.decimals ?? 0);
  if (typeof cell === "string") return column.kind === "text" ? unmistakable(cell) : visible(cell);
  if (column.kind === "frame") return `[${counted((cell as Rows).total, "row")}]`;
  const { columns, omitted } = column.inner!;
  const fields = columns.map((each, i) => `${visible(each.name)}: ${cellText(each, (cell as RowModel)[i])}`);
  return `{ ${[...fields, ...(omitted > 0 ? ["…"] : [])].join(", ")} }`;
}

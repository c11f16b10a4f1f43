import { numberCell } from "./number-formats.js";
import { revive } from "./own-styles.js";
import type { Workbook } from "./workbook.js";
import { type XmlAttributes, unescapeText } from "./xml.js";

/** The value of a cell, from its attributes and the text that it stores. */
export function cellValue(book: Workbook, cell: XmlAttributes, stored: string): unknown {
  const value = plainValue(book, cell, stored);
  return book.ours ? revive(Number(cell.s ?? 0), value) : value;
}

function plainValue(
  book: Workbook,
  { t: type = "n", s: style = "0", r: name }: XmlAttributes,
  stored: string,
): unknown {
  if (type === "inlineStr") return stored;
  if (type === "str") return unescapeText(stored);
  if (type === "b") return stored === "1" || stored === "true";
  if (type === "d" && /^T?\d\d:/.test(stored)) return stored.replace("T", "");
  const value =
    type === "s"
      ? book.strings[+stored]
      : type === "d"
        ? Date.parse(/T[^Z+-]*$/.test(stored) ? `${stored}Z` : stored)
        : +stored;
  if (typeof value === "string") return value;
  if (value === undefined || Number.isNaN(value))
    throw new Error(`its cell ${name} holds ${JSON.stringify(stored)}`);
  if (type === "d") return new Date(value);
  // Other programs write long ids with all their digits.
  if (/^-?\d{16,}$/.test(stored) && String(value) !== stored) return BigInt(stored);
  return numberCell(value, book.styles[+style] ?? "number", book.from1904);
}

import { showValue, TypeframeError } from "../../messages/error.js";

/** A sort key for a UTF-16 unit that gives code point order: surrogates are moved above U+FFFF. */
export function unitRank(unit: number): number {
  return unit < 0xd800 ? unit : unit < 0xe000 ? unit + 0x2000 : unit - 0x800;
}

/** Code point order, which is the same on every machine and in every locale. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return unitRank(x) - unitRank(y);
  }
  return a.length - b.length;
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

function isComparable(value: unknown): value is { compareTo(other: unknown): number } {
  return typeof (value as { compareTo?: unknown }).compareTo === "function";
}

/**
 * Orders two cells: negative if `a` comes first. Numbers and big integers compare exactly, NaN comes after every
 * number, and null after everything. Lists compare item by item. Cells with no order between them are an error.
 */
export function compareValues(a: unknown, b: unknown, verb: string = "compare"): number {
  if (a == null || b == null) return Number(a == null) - Number(b == null);
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : Number(a !== a) - Number(b !== b);
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  if (isComparable(a) && isComparable(b)) return a.compareTo(b);
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compareValues(a[i], b[i], verb);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  throw new TypeframeError(verb, `there is no order between ${showValue(a)} and ${showValue(b)}`, {
    hint: "Convert the column to one type first, or give the objects a compareTo method.",
  });
}

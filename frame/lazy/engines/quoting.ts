import { showValue, TypeframeError } from "../../messages/error.js";

/** A name in SQL. All three engines quote alike. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Text in SQL. Every session has standard strings, in which a backslash is plain text. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The parts of a table's name: `sales.orders` has two, and `"v1.2"` one. */
export function partsOfName(verb: string, name: string): string[] {
  if (typeof name !== "string" || name === "" || name.includes("\0"))
    throw new TypeframeError(verb, `expected the name of a table, but got ${showValue(name)}`);
  const part = /(?:"((?:[^"]|"")+)"|([^."]+))(?:\.(?!$)|$)/y;
  const parts: string[] = [];
  while (part.lastIndex < name.length) {
    const match = part.exec(name);
    if (!match) return [name];
    parts.push(match[2] ?? match[1].replaceAll('""', '"'));
  }
  return parts;
}

/** The reverse of `partsOfName`. */
export function nameOfParts(parts: readonly string[]): string {
  return parts.map((part) => (/[."]/.test(part) ? quoteName(part) : part)).join(".");
}

export function quoteParts(parts: readonly string[]): string {
  return parts.map(quoteName).join(".");
}

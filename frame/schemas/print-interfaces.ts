import type { Field, FieldType } from "./descriptor.js";
import { printKey, printType, quote } from "./print-type.js";

/** One member of an interface, indented, under its `@columnName` if it has one. */
export function printField(field: Field, print: (type: FieldType) => string): string {
  const tag = field.column === undefined ? "" : `  /** @columnName ${quoteInComment(field.column)} */\n`;
  return `${tag}  ${printKey(field.property)}${field.optional ? "?" : ""}: ${print(field.type)};`;
}

/** `head` is what stands between `interface` and the brace: a name, and what it extends. */
export function printInterface(
  head: string,
  fields: readonly Field[],
  nameOf: (shape: number) => string,
): string {
  const members = fields.map((field) => `${printField(field, (type) => printType(type, nameOf))}\n`);
  return `interface ${head} {${members.length > 0 ? "\n" : ""}${members.join("")}}`;
}

/** Still JSON, but it can neither end the comment nor start another tag or a link. */
function quoteInComment(text: string): string {
  return quote(text).replaceAll("*/", "*\\/").replaceAll("@", "\\u0040");
}

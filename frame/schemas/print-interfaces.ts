import type { Field } from "./descriptor.js";
import { printKey, printType, quote } from "./print-type.js";

/** `head` is what stands between `interface` and the brace: a name, and what it extends. */
export function printInterface(
  head: string,
  fields: readonly Field[],
  nameOf: (shape: number) => string,
): string {
  const members = fields.map(
    ({ property, column, optional, type }) =>
      `${columnTag(column)}  ${printKey(property)}${optional ? "?" : ""}: ${printType(type, nameOf)};\n`,
  );
  return `interface ${head} {${members.length > 0 ? "\n" : ""}${members.join("")}}`;
}

/** The line that records a real column name. The name is still JSON, but can neither end the comment nor start a tag. */
export function columnTag(column: string | undefined): string {
  if (column === undefined) return "";
  return `  /** @columnName ${quote(column).replaceAll("*/", "*\\/").replaceAll("@", "\\u0040")} */\n`;
}

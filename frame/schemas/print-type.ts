import type { FieldType, Literal } from "./descriptor.js";

/** A string literal. JSON leaves the two Unicode line breaks raw, and they would end a line of code. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

/** A property's name in code: unquoted if it is an identifier in every version of JavaScript. */
export function printKey(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
}

export function printLiteral(value: Literal): string {
  return typeof value === "string" ? quote(value) : String(value);
}

/** A cell's type in TypeScript. `nameOf` gives the text that stands for a shape. */
export function printType(type: FieldType, nameOf: (shape: number) => string): string {
  return alternatives(type, nameOf).join(" | ") || "never";
}

function alternatives(type: FieldType, nameOf: (shape: number) => string): string[] {
  const present = presentAlternatives(type, nameOf);
  if (present.includes("unknown")) return ["unknown"];
  return [...new Set(type.nullable ? [...present, "null"] : present)];
}

function presentAlternatives(type: FieldType, nameOf: (shape: number) => string): string[] {
  switch (type.kind) {
    case "never":
      return [];
    case "literal":
      return type.values.map(printLiteral);
    case "union":
      return type.options.flatMap((option) => alternatives(option, nameOf));
    case "list": {
      const item = printType(type.item, nameOf);
      const isCompound = alternatives(type.item, nameOf).length > 1 || item.startsWith("readonly ");
      return [`readonly ${isCompound ? `(${item})` : item}[]`];
    }
    case "group":
      return [nameOf(type.shape)];
    case "frame":
      return [`DataFrame<${nameOf(type.shape)}>`];
    default:
      return [type.kind];
  }
}

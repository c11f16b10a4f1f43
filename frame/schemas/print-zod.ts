import { type Field, type FieldType, shapesUsedBy, typesWithin } from "./descriptor.js";
import type { TypePlan } from "./plan-types.js";
import { columnTag } from "./print-interfaces.js";
import { printKey, printLiteral, quote } from "./print-type.js";

/** The name of the constant that holds a type's zod schema. */
export function zodName(typeName: string): string {
  return `z${typeName}`;
}

export interface ZodStyle {
  /** The name under which zod is imported. */
  readonly z?: string;
  readonly nameOf?: (typeName: string) => string;
  /** Repeats each real column name as a `@columnName` tag, since `.meta()` is not part of a type. */
  readonly tagsColumns?: boolean;
}

/** One `const` for each shape, after those that it uses. */
export function printZod(
  { shapes }: TypePlan,
  { z = "z", nameOf = zodName, tagsColumns }: ZodStyle = {},
): string[] {
  const entered = new Set<number>();
  const declared = new Map<number, string>();

  function present(type: FieldType): string {
    switch (type.kind) {
      case "Date":
        return `${z}.date()`;
      case "number":
        return type.nonFinite
          ? `${z}.union([${z}.number(), ${z}.nan(), ${z}.literal([Infinity, -Infinity])])`
          : `${z}.number()`;
      case "literal": {
        const method = type.values.every((value) => typeof value === "string") ? "enum" : "literal";
        return `${z}.${method}([${type.values.map(printLiteral).join(", ")}])`;
      }
      case "union":
        return `${z}.union([${type.options.map(cell).join(", ")}])`;
      case "list":
        return `${z}.array(${cell(type.item)})`;
      case "group":
        return nameOf(shapes[type.shape].name);
      case "frame":
        return `${z}.array(${nameOf(shapes[type.shape].name)})`;
      default:
        return `${z}.${type.kind}()`;
    }
  }

  function cell(type: FieldType): string {
    if (!type.nullable || type.kind === "unknown") return present(type);
    return type.kind === "never" ? `${z}.null()` : `${present(type)}.nullable()`;
  }

  function member({ property, column, optional, type }: Field): string {
    const meta = column === undefined ? "" : `.meta({ columnName: ${quote(column)} })`;
    // A frame has null for a missing value, so `optional` alone would let nulls in.
    const presence = !optional ? "" : type.nullable ? ".optional()" : ".exactOptional()";
    const value = `${cell(type)}${presence}${meta}`;
    // Only a computed key makes `__proto__` an ordinary property.
    const key = property === "__proto__" ? `[${quote(property)}]` : printKey(property);
    const isRecursive = typesWithin(type).some((each) => "shape" in each && !declared.has(each.shape));
    const text = isRecursive ? `  get ${key}() {\n    return ${value};\n  },\n` : `  ${key}: ${value},\n`;
    return tagsColumns ? columnTag(column) + text : text;
  }

  function declare(index: number): void {
    if (entered.has(index)) return;
    entered.add(index);
    const { name, closed, fields } = shapes[index];
    shapesUsedBy(shapes[index]).forEach(declare);
    const body = fields.length > 0 ? `{\n${fields.map(member).join("")}}` : "{}";
    declared.set(index, `const ${nameOf(name)} = ${z}.${closed ? "strictObject" : "object"}(${body});`);
  }

  declare(0);
  return [...declared.values()];
}

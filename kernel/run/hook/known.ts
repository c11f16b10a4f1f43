import ts from "typescript";
import type { Known } from "../../../extension/declarations/interfaces.js";
import type { Tabular } from "../../../extension/declarations/variable-type.js";
import type { Data } from "../../../frame/storage/data.js";
import { isTypeless } from "../../../frame/storage/object-data.js";
import { indexOfColumn } from "../../../frame/types/lookup.js";
import { printLiteral, quote } from "../../../frame/schemas/print-type.js";
import { columnsOf, frameTypeOf, isGroupType } from "../../analysis/compiler/frame-types.js";

const { TypeFlags } = ts;

/**
 * What a variable's static type says that its data cannot, so that retyping only ever sharpens.
 * `reference` is that static type, in generated text.
 */
export function knownOf(
  checker: ts.TypeChecker,
  type: ts.Type,
  { kind, data, isLazy }: Tabular,
  reference: string,
): Known | undefined {
  if (kind === "row") return cell(checker, type, data, reference);
  const carried = frameTypeOf(checker, type)?.carried;
  // A grouped or lazy frame cannot be iterated, so generated text has no way to name its columns' types.
  return (
    carried && cell(checker, carried, data, kind === "groupBy" || isLazy ? undefined : itemOf(reference))
  );
}

function itemOf(iterable: string): string {
  return `(NonNullable<${iterable}> extends Iterable<infer Item> ? Item : never)`;
}

function cell(
  checker: ts.TypeChecker,
  declared: ts.Type,
  data: Data,
  reference: string | undefined,
): Known | undefined {
  if (declared.flags & (TypeFlags.Any | TypeFlags.Unknown)) return undefined;
  const type = checker.getNonNullableType(declared);
  if (data.type === "frame") {
    const rows = frameTypeOf(checker, type)?.carried;
    return rows && cell(checker, rows, data.items, reference && itemOf(reference));
  }
  const present = reference && `NonNullable<${reference}>`;
  if (data.type === "group") {
    const columns = new Map<string, Known>();
    for (const property of columnsOf(type)) {
      const index = indexOfColumn(data.names, property.name);
      if (index < 0) continue;
      const inner = cell(
        checker,
        checker.getTypeOfSymbol(property),
        data.columns[index],
        present && `${present}[${quote(property.name)}]`,
      );
      const name = data.names[index];
      if (name !== property.name) columns.set(name, { ...inner, property: property.name });
      else if (inner && !columns.has(name)) columns.set(name, inner);
    }
    return columns.size > 0 ? { columns } : undefined;
  }
  const parts = type.isUnion() ? type.types : [type];
  if (parts.every((part) => part.flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral))) {
    if (parts.some(({ flags }) => flags & TypeFlags.EnumLiteral))
      return present ? { type: present } : undefined;
    const values = parts.map((part) => printLiteral((part as ts.StringLiteralType).value));
    return values.length > 1 ? { type: values.join(" | ") } : undefined;
  }
  // The innermost level of a recursive type has no values, and keeps that type.
  const isNested = isGroupType(checker, type) || frameTypeOf(checker, type)?.kind === "frame";
  if (isNested && isTypeless(data) && present) return { type: present };
  if (
    !isOpaque(data) ||
    type.flags & TypeFlags.Never ||
    isGroupType(checker, type) ||
    frameTypeOf(checker, type)
  )
    return undefined;
  const text = isGlobal(checker, type)
    ? checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)
    : present;
  return text ? { type: text } : undefined;
}

/** Whether the storage cannot name its cells' type: they are objects of some class, or there are none. */
function isOpaque(data: Data): boolean {
  if (data.type === "list") return isOpaque(data.items);
  return data.type === "object" && (data.holds.length === 0 || data.holds.includes("unknown"));
}

/** Whether a type, such as `Set<number>`, can be written in any module. Others are reached through the variable. */
function isGlobal(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  if (
    type.flags &
    (TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt | TypeFlags.Boolean | TypeFlags.Unknown)
  )
    return true;
  const symbol = type.getSymbol();
  if (!symbol || type.aliasSymbol || depth > 5 || !(type.flags & TypeFlags.Object)) return false;
  if (checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Type, false) !== symbol) return false;
  const isGeneric = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const parts = isGeneric ? checker.getTypeArguments(type as ts.TypeReference) : [];
  return parts.every((part) => isGlobal(checker, part, depth + 1));
}

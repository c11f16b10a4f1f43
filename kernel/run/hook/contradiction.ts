import ts from "typescript";
import type { Tabular } from "../../../extension/declarations/variable-type.js";
import { tabularOf } from "../../../extension/declarations/variable-type.js";
import { describeType } from "../../../frame/schemas/describe-columns.js";
import type { ColumnSchema, TypeSchema } from "../../../frame/types/schema.js";
import { schemaOf, typeSchemaOf } from "../../../frame/storage/schema-of.js";
import { columnsOf, frameTypeOf } from "../../analysis/compiler/frame-types.js";

const { TypeFlags } = ts;
const flagsOf: Readonly<Record<string, ts.TypeFlags | undefined>> = {
  number: TypeFlags.NumberLike,
  bigint: TypeFlags.BigIntLike,
  boolean: TypeFlags.BooleanLike,
  string: TypeFlags.StringLike,
  Date: TypeFlags.Object,
};

/** The columns of a value that has a schema. A single column is called `name`. */
export function columnsIn(value: Tabular, name: string): readonly ColumnSchema[] {
  return value.kind === "column" ? [{ ...typeSchemaOf(value.data), name }] : schemaOf(value.data);
}

/**
 * Whether a frame, row or column holds what its static type rules out. TypeScript trusts an index, an assertion and `any`,
 * so `add("rate", r => rates[r.city])` can put a null in a column of numbers.
 */
export function contradicts(checker: ts.TypeChecker, type: ts.Type, value: unknown): boolean {
  const inRow = (row: ts.Type, columns: readonly ColumnSchema[]): boolean => {
    const byName = new Map(columns.map((each) => [each.name, each]));
    return columnsOf(row).some((property) => {
      const column = byName.get(property.name);
      return column !== undefined && inCell(checker.getTypeOfSymbol(property), column);
    });
  };
  const inCell = (cell: ts.Type, schema: TypeSchema): boolean => {
    if (cell.flags & (TypeFlags.Any | TypeFlags.Unknown)) return false;
    const has = (flags: ts.TypeFlags): boolean =>
      (cell.isUnion() ? cell.types : [cell])
        .flatMap((part) => (part.isIntersection() ? part.types : [part]))
        .some((part) => part.flags & flags);
    if (schema.nullable && !has(TypeFlags.Null)) return true;
    if ("columns" in schema)
      return inRow(frameTypeOf(checker, cell)?.carried ?? checker.getNonNullableType(cell), schema.columns);
    if (schema.type === "list") {
      const item = checker.getNonNullableType(cell).getNumberIndexType();
      return item !== undefined && inCell(item, schema.item);
    }
    const found = describeType(schema, () => 0);
    return (found.kind === "union" ? found.options : [found]).some(
      ({ kind }) => flagsOf[kind] !== undefined && !has(flagsOf[kind]),
    );
  };
  const [tabular, carried] = [tabularOf(value), frameTypeOf(checker, type)?.carried];
  if (tabular?.kind === "row") return inRow(checker.getNonNullableType(type), schemaOf(tabular.data));
  if (!tabular || !carried) return false;
  return tabular.kind === "column"
    ? inCell(carried, typeSchemaOf(tabular.data))
    : inRow(carried, schemaOf(tabular.data));
}

import { type DuckDBType, DuckDBTypeId as Id } from "@duckdb/node-api";
import type { Path } from "../../../storage/tree.js";
import type { TypeSchema } from "../../../types/schema.js";
import type { NumberOptions } from "../engine.js";
import { castField, type Field, INTERVAL_COLUMNS, listOf, typeOfDecimal, typeOfInt64 } from "../relation.js";

/** What metadata tells of a column besides its type. */
export interface Known {
  readonly nullable?: boolean;
  /** The least and the greatest value of an integer column. */
  readonly range?: readonly [bigint, bigint];
  readonly mark?: "bigint" | "json";
}

/** By a column's path, to which lists add no step. */
export type Knowledge = (path: Path) => Known | undefined;

export function fieldOf(name: string, native: DuckDBType, options: NumberOptions, known?: Knowledge): Field {
  const type = typeOf(native, [name], options, known);
  const field = { name, type, nativeType: native.alias ?? String(native) };
  if (type.type === "string" && field.nativeType !== "VARCHAR") return castField(field, "VARCHAR");
  if (native.typeId === Id.TIMESTAMP_TZ) return castField(field, "TIMESTAMP");
  const rounds = native.typeId === Id.DECIMAL && options.decimals === "number";
  return castField(field, rounds || native.typeId === Id.FLOAT ? "DOUBLE" : undefined);
}

function typeOf(native: DuckDBType, path: Path, options: NumberOptions, known?: Knowledge): TypeSchema {
  const { nullable = true, range, mark } = known?.(path) ?? {};
  const member = (name: string, type: DuckDBType): TypeSchema & { name: string } => ({
    ...typeOf(type, [...path, name], options, known),
    name,
  });
  switch (native.typeId) {
    case Id.BOOLEAN:
      return { type: "boolean", nullable };
    case Id.TINYINT:
    case Id.SMALLINT:
    case Id.INTEGER:
    case Id.UTINYINT:
    case Id.USMALLINT:
      return { type: "int", nullable };
    case Id.UINTEGER:
      return { type: typeOfRange(range) ?? "float", nullable };
    case Id.BIGINT:
    case Id.UBIGINT:
    case Id.HUGEINT:
    case Id.UHUGEINT:
      if (mark === "bigint" || options.integers) return { type: "bigint", nullable };
      return { type: typeOfRange(range) ?? typeOfInt64(options), nullable };
    case Id.FLOAT:
    case Id.DOUBLE:
      return { type: "float", nullable };
    case Id.DECIMAL:
      return { type: typeOfDecimal(options, native.width, native.scale), nullable };
    case Id.DATE:
      return { type: "date", nullable };
    case Id.TIMESTAMP:
    case Id.TIMESTAMP_S:
    case Id.TIMESTAMP_MS:
    case Id.TIMESTAMP_NS:
    case Id.TIMESTAMP_TZ:
      return { type: "timestamp", nullable };
    case Id.VARCHAR:
      return mark === "json"
        ? { type: "object", holds: ["unknown"], nullable }
        : { type: "string", nullable };
    case Id.ENUM:
    case Id.UUID:
    case Id.TIME:
    case Id.TIME_NS:
    case Id.TIME_TZ:
    case Id.BIT:
      return { type: "string", nullable };
    case Id.INTERVAL:
      return { type: "group", nullable, columns: INTERVAL_COLUMNS };
    case Id.STRUCT: {
      const columns = native.entryNames.map((name, k) =>
        member(name || `column${k + 1}`, native.entryTypes[k]),
      );
      return { type: "group", nullable, columns };
    }
    case Id.LIST:
    case Id.ARRAY:
      return listOf({ ...typeOf(native.valueType, path, options, known), nullable: true }, nullable);
    case Id.MAP: {
      const key = { ...member("key", native.keyType), nullable: false };
      return { type: "frame", nullable, columns: [key, member("value", native.valueType)] };
    }
    default:
      return { type: "object", nullable, holds: native.typeId === Id.SQLNULL ? [] : ["unknown"] };
  }
}

/** The narrowest type that is exact for every integer in a range. */
export function typeOfRange(range: Known["range"]): "int" | "float" | "bigint" | undefined {
  if (!range) return undefined;
  if (range.every((end) => BigInt.asIntN(32, end) === end)) return "int";
  return range.every((end) => Number.isSafeInteger(Number(end))) ? "float" : "bigint";
}

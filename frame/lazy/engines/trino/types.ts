import type { TypeSchema } from "../../../types/schema.js";
import type { NumberOptions } from "../engine.js";
import { quoteName } from "../quoting.js";
import { castField, type Field, INTERVAL_COLUMNS, listOf, typeOfDecimal, typeOfInt64 } from "../relation.js";

/** A type as the protocol describes it. An argument is a length, a type, or a field of a row. */
export interface Signature {
  readonly rawType: string;
  readonly arguments: readonly { readonly value: number | Signature | Member }[];
}

interface Member {
  readonly fieldName?: { readonly name: string };
  readonly typeSignature: Signature;
}

export interface TrinoColumn {
  readonly name: string;
  readonly type: string;
  readonly typeSignature: Signature;
}

/** The fields of a row, the item of an array, or the key and value of a map. */
export function membersOf({ rawType, arguments: given }: Signature): [name: string, type: Signature][] {
  return given.map(({ value }, k) =>
    rawType === "row"
      ? [(value as Member).fieldName?.name ?? `column${k + 1}`, (value as Member).typeSignature]
      : [k === 0 ? "key" : "value", value as Signature],
  );
}

export function fieldOf(
  { name, type: nativeType, typeSignature }: TrinoColumn,
  options: NumberOptions,
  nullable: boolean = true,
): Field {
  const [{ rawType }, column] = [typeSignature, quoteName(name)];
  const field = { name, nativeType, type: { ...typeOf(typeSignature, options), nullable } };
  if (rawType === "json") return { ...field, nativeType: "varchar", value: `json_format(${column})` };
  // Each such value has a zone of its own, in which functions such as hour() would answer.
  if (rawType === "timestamp with time zone")
    return castField(
      { ...field, value: `${column} AT TIME ZONE 'UTC'` },
      nativeType.replace(/ with time zone$/i, ""),
    );
  if (field.type.type === "string" && rawType !== "varchar") return castField(field, "varchar");
  return castField(
    field,
    rawType === "real" || (rawType === "decimal" && options.decimals === "number") ? "double" : undefined,
  );
}

function typeOf(signature: Signature, options: NumberOptions): TypeSchema {
  const nullable = true;
  const members = (): (TypeSchema & { name: string })[] =>
    membersOf(signature).map(([name, type]) => ({ ...typeOf(type, options), name }));
  switch (signature.rawType.toLowerCase()) {
    case "boolean":
      return { type: "boolean", nullable };
    case "tinyint":
    case "smallint":
    case "integer":
      return { type: "int", nullable };
    case "bigint":
      return { type: typeOfInt64(options), nullable };
    case "real":
    case "double":
    case "interval day to second":
      return { type: "float", nullable };
    case "decimal":
      return {
        type: typeOfDecimal(options, ...signature.arguments.map(({ value }) => Number(value))),
        nullable,
      };
    case "date":
      return { type: "date", nullable };
    case "timestamp":
    case "timestamp with time zone":
      return { type: "timestamp", nullable };
    case "interval year to month":
      return { type: "group", nullable, columns: INTERVAL_COLUMNS };
    case "varchar":
    case "char":
    case "json":
    case "uuid":
    case "ipaddress":
    case "time":
    case "time with time zone":
      return { type: "string", nullable };
    case "row":
      return { type: "group", nullable, columns: members() };
    case "array":
      return listOf(typeOf(membersOf(signature)[0][1], options), nullable);
    case "map":
      return { type: "frame", nullable, columns: members() };
    default:
      return { type: "object", nullable, holds: signature.rawType === "unknown" ? [] : ["unknown"] };
  }
}

const FLAT_TYPES = {
  int: "integer",
  float: "double",
  bigint: "bigint",
  boolean: "boolean",
  string: "varchar",
  date: "date",
  timestamp: "timestamp(6)",
  object: "varchar",
};

/** The type for an uploaded column. With `asText`, the same nesting with text for every value. */
export function uploadedType(type: TypeSchema, asText: boolean = false): string {
  if (type.type === "list") return `array(${uploadedType(type.item, asText)})`;
  if (!("columns" in type)) return asText ? "varchar" : FLAT_TYPES[type.type];

  const row = `row(${type.columns.map((column) => `${quoteName(column.name)} ${uploadedType(column, asText)}`).join(", ")})`;
  return type.type === "frame" ? `array(${row})` : row;
}

import { kindOf } from "../../../io/sql/postgres-text.js";
import type { Place } from "../../../io/stored/place.js";
import type { TypeSchema } from "../../../types/schema.js";
import type { NumberOptions } from "../engine.js";
import { quoteName } from "../quoting.js";
import { castField, type Field, INTERVAL_COLUMNS, typeOfDecimal, typeOfInt64 } from "../relation.js";
import type { PostgresField } from "./connection.js";

const [TEXT, VARCHAR, REAL] = [25, 1043, 700];

/** `dimensions` is what an array column was declared with. */
export function fieldOf(
  field: PostgresField,
  nativeType: string,
  options: NumberOptions,
  nullable: boolean = true,
  dimensions: number = 1,
): Field {
  const { name, dataTypeID: id } = field;
  let type = itemType(field, options);
  for (let depth = kindOf(id).isArray ? Math.max(1, dimensions) : 0; depth > 0; depth--)
    type = { type: "list", item: type, nullable: true };
  const plain = { name, type: { ...type, nullable }, nativeType };
  if (type.type === "string" && id !== TEXT && id !== VARCHAR) {
    // concat gives the text that a client would get. A cast drops the padding of char(n), and adds /32 to an inet.
    const column = quoteName(name);
    return {
      ...plain,
      nativeType: "text",
      value: `CASE WHEN num_nulls(${column}) = 0 THEN concat(${column}) END`,
    };
  }
  const rounds = type.type === "float" && kindOf(id).kind === "decimal" && options.decimals === "number";
  return castField(plain, rounds || id === REAL ? "double precision" : undefined);
}

function itemType({ dataTypeID, dataTypeModifier }: PostgresField, options: NumberOptions): TypeSchema {
  const [{ kind }, nullable] = [kindOf(dataTypeID), true];
  switch (kind) {
    case "text":
      return { type: "string", nullable };
    case "int64":
      return { type: typeOfInt64(options), nullable };
    case "decimal": {
      // The modifier, less 4, has the precision in its high half and the scale in its low half.
      const packed = dataTypeModifier - 4;
      return {
        type: packed < 0 ? typeOfDecimal(options) : typeOfDecimal(options, packed >> 16, packed & 0xffff),
        nullable,
      };
    }
    case "interval":
      return { type: "group", nullable, columns: INTERVAL_COLUMNS };
    case "bytes":
    case "json":
      return { type: "object", nullable, holds: ["unknown"] };
    default:
      return { type: kind, nullable };
  }
}

const FLAT_TYPES = {
  int: "integer",
  float: "double precision",
  bigint: "bigint",
  boolean: "boolean",
  string: "text",
  date: "date",
  timestamp: "timestamp",
};

/** The type for an uploaded column, and the SQL that makes it from `cell`, which is its text in JSON. */
export function uploadedAs(
  place: Place,
  type: TypeSchema,
  cell: string,
): [nativeType: string, value: string] {
  const text = `(${cell} #>> '{}')`;
  if (type.type === "object")
    return type.holds.length === 0 ? ["text", text] : ["bytea", `decode(${text}, 'hex')`];
  if (type.type in FLAT_TYPES) {
    const native = FLAT_TYPES[type.type as keyof typeof FLAT_TYPES];
    return [native, `CAST(${text} AS ${native})`];
  }
  if (type.type !== "list" || type.item.type === "list" || "columns" in type.item)
    throw place.error(
      "is nested, and PostgreSQL takes only plain columns and lists of values",
      "Use flatten or explode first.",
    );
  const [item, value] = uploadedAs(place, type.item, "item");
  return [
    `${item}[]`,
    `CASE WHEN jsonb_typeof(${cell}) = 'array' THEN ARRAY(SELECT ${value} FROM jsonb_array_elements(${cell}) AS item) END`,
  ];
}

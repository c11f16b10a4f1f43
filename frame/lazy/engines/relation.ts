import { cleanHeader } from "../../engine/scan/header.js";
import { usableNames } from "../../io/sql/usable-names.js";
import { closest } from "../../messages/closest.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { listNames } from "../../types/lookup.js";
import type { TypeSchema } from "../../types/schema.js";
import type { NumberOptions, Relation } from "./engine.js";
import { quoteName } from "./quoting.js";

/** One column of a table, as its engine describes it. */
export interface Field {
  readonly name: string;
  readonly type: TypeSchema;
  /** Its type in SQL, after `value`. */
  readonly nativeType: string;
  readonly nativeName?: string;
  /** The SQL that brings it into a type which the verbs know, such as a UUID into text. */
  readonly value?: string;
}

export function relationOf(from: string, fields: readonly Field[]): Relation {
  const nativeNames = fields.map((field) => field.nativeName ?? field.name);
  const items = fields.map(({ value }, k) => (value ? `${value} AS ` : "") + quoteName(nativeNames[k]));
  return {
    from: fields.some((field) => field.value) ? `(SELECT ${items.join(", ")} FROM ${from} AS source)` : from,
    columns: fields.map(({ name, type }) => ({ ...type, name })),
    nativeTypes: fields.map((field) => field.nativeType),
    ...(fields.some((field, k) => field.name !== nativeNames[k]) && { nativeNames }),
  };
}

/** The field, cast to another SQL type if there is one. */
export function castField(field: Field, nativeType: string | undefined): Field {
  if (nativeType === undefined) return field;
  const value = `CAST(${field.value ?? quoteName(field.nativeName ?? field.name)} AS ${nativeType})`;
  return { ...field, nativeType, value };
}

/** A 64-bit integer is a number unless bigints are asked for. */
export function typeOfInt64({ integers }: NumberOptions): "float" | "bigint" {
  return integers ? "bigint" : "float";
}

/** A decimal's type, by its precision and scale where the catalogue has them. */
export function typeOfDecimal(
  options: NumberOptions,
  precision: number = Infinity,
  scale?: number,
): "int" | "float" | "bigint" | "string" {
  if (options.decimals) return options.decimals === "string" ? "string" : "float";
  if (scale !== 0) return "float";
  return precision <= 9 ? "int" : typeOfInt64(options);
}

export const INTERVAL_COLUMNS = [
  { name: "months", type: "int", nullable: false },
  { name: "days", type: "int", nullable: false },
  { name: "milliseconds", type: "float", nullable: false },
] as const;

/** A list of structs is a frame column. */
export function listOf(item: TypeSchema, nullable: boolean): TypeSchema {
  return item.type === "group"
    ? { type: "frame", nullable, columns: item.columns }
    : { type: "list", nullable, item };
}

export function missingTable(verb: string, name: string, tables: readonly string[]): TypeframeError {
  const near = closest(name, tables);
  return new TypeframeError(
    verb,
    `no table ${showValue(name)}.${near ? ` Did you mean ${showValue(near)}?` : ""}`,
    { hint: tables.length > 0 ? `Tables: ${listNames(tables)}` : "The database has no tables." },
  );
}

export function tableExists(verb: string, name: string): TypeframeError {
  return new TypeframeError(verb, `the table ${showValue(name)} exists already`, {
    hint: "Choose another name, or pass { replace: true }.",
  });
}

export function closedError(verb: string): TypeframeError {
  return new TypeframeError(verb, "the connection is closed", {
    hint: "Connect again, and take the table from the new connection.",
  });
}

/** The relation of a user's query, whose columns may have no names, or the same one twice. */
export function relationOfQuery(
  sql: string,
  names: readonly string[],
  fieldAt: (name: string, k: number) => Field,
): Relation {
  const fields = cleanHeader(names).map((name, k) => ({
    ...fieldAt(`c${k + 1}`, k),
    name,
    nativeName: `c${k + 1}`,
  }));
  return relationOf(
    `(SELECT * FROM (${sql}) AS query(${fields.map((field) => field.nativeName).join(", ")}))`,
    fields,
  );
}

/** The first name that DuckDB and Trino cannot keep: an empty one, or one that differs from another only in case. */
export function unusableName(names: readonly string[]): string | undefined {
  const usable = usableNames(names);
  return names.find((name, k) => name !== usable[k]);
}

/** A column can have another name in SQL, but the member of a struct is found by its own. */
export function requireDistinctMembers(verb: string, types: readonly TypeSchema[]): void {
  for (const type of types) {
    if (type.type === "list") requireDistinctMembers(verb, [type.item]);
    if (!("columns" in type)) continue;
    const name = unusableName(type.columns.map((column) => column.name));
    if (name !== undefined) {
      throw new TypeframeError(
        verb,
        `a nested column's name, ${showValue(name)}, is empty or differs from another only in case`,
        {
          hint: "SQL cannot tell them apart. Rename one.",
        },
      );
    }
    requireDistinctMembers(verb, type.columns);
  }
}

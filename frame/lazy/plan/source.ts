import type { TypeSchema } from "../../types/schema.js";
import type { Engine, Relation } from "../engines/engine.js";
import { quoteName } from "../engines/quoting.js";
import { type Dialect } from "../sql/dialect.js";
import { cast, type Term } from "../sql/term.js";
import { mapTerms, type Value } from "./fields.js";
import { dialectOf, type Plan } from "./plan.js";

const INTEGER = /^(u?(tiny|small|big|huge)?int(eger)?[248]?)$/;
const DECIMAL = /^(?:decimal|numeric)\((\d+)(?:, ?(\d+))?\)$/;

/** A stored value as its column type has it. `native` is its type in the engine, which is not known inside a struct or list. */
export function storedValue(dialect: Dialect, sql: string, schema: TypeSchema, native: string = ""): Value {
  const { nullable } = schema;
  const stored = native.toLowerCase();
  if (schema.type === "group") {
    if (stored.startsWith("interval"))
      return { sql, type: "object", nullable, inner: schema, isOpaque: true };
    const fields = schema.columns.map(({ name, properties, ...column }) => ({
      name,
      properties,
      value: storedValue(dialect, dialect.field(sql, name), column),
    }));
    if (!nullable) return { type: "group", fields };
    const marker: Term = { sql: `CASE WHEN ${sql} IS NOT NULL THEN TRUE END`, type: "boolean", nullable };
    const inside = mapTerms(fields, (term) => ({ ...term, nullable }));
    return { type: "group", marker, fields: inside };
  }
  const term: Term = { sql, type: schema.type, nullable };
  const converted = { ...term, sql: cast(dialect, sql, schema.type) };
  switch (schema.type) {
    case "list":
    case "frame":
    case "object": {
      const {
        name: _name,
        properties: _properties,
        ...inner
      } = schema as TypeSchema & { name?: string; properties?: unknown };
      return { ...term, inner, isOpaque: stored.startsWith("map") || stored.startsWith("json") };
    }
    case "boolean":
    case "date":
      return term;
    case "int":
    case "bigint":
      return INTEGER.test(stored) ? term : converted;
    case "string":
      if (/^(varchar|character varying|text)\b/.test(stored)) return term;
      return converted;
    case "timestamp":
      if (dialect.name !== "trino")
        return /^timestamp(tz|\(\d\))?( with(out)? time zone)?$/.test(stored) ? term : converted;
      // In Trino each value has its own zone.
      if (stored.startsWith("timestamp") && !stored.includes("with time zone")) return term;
      return { ...term, sql: cast(dialect, `(${sql} AT TIME ZONE 'UTC')`, "timestamp") };
    case "float": {
      if (stored.startsWith("interval")) return { ...term, isOpaque: true };
      if (/^(double|float8)/.test(stored)) return term;
      const [, digits, scale = "0"] = DECIMAL.exec(stored) ?? [];
      if (INTEGER.test(stored)) return { ...term, isExact: true, isFinite: true, isWhole: true };
      // PostgreSQL's decimals can be NaN.
      if (!digits || dialect.name === "postgres") return converted;
      return {
        ...(Number(digits) <= 15 ? { ...term, isExact: true } : converted),
        isFinite: true,
        isWhole: scale === "0",
      };
    }
  }
}

/** All of a relation's rows. */
export function planOf(engine: Engine, relation: Relation): Plan {
  const { columns, nativeTypes, nativeNames } = relation;
  const fields = columns.map((column, k) => {
    const sql = `t.${quoteName(nativeNames?.[k] ?? column.name)}`;
    const value = storedValue(dialectOf({ engine }), sql, column, nativeTypes[k]);
    return { name: column.name, properties: column.properties, value };
  });
  return {
    engine,
    relations: [relation],
    draws: [],
    from: () => `${relation.from} AS t`,
    where: [],
    fields,
    order: [],
  };
}

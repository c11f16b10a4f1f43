import * as duck from "@duckdb/node-api";
import { isColumn } from "../../handles/column.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { isInt } from "../../engine/values/from-values.js";
import { requireSendable } from "./sendable.js";

export type Parameter = readonly [duck.DuckDBValue, duck.DuckDBType];

/** From narrow to wide. A list takes the widest type of its items. */
const NUMERIC = [duck.INTEGER, duck.BIGINT, duck.HUGEINT, duck.DOUBLE];

/** A value of the template with its SQL type. `position` counts from 1. */
export function parameterOf(value: unknown, position: number): Parameter {
  if (value === null) return [null, duck.SQLNULL];
  if (typeof value === "string") {
    requireSendable("sql", value, `value ${position} of the query`);
    return [value, duck.VARCHAR];
  }
  if (typeof value === "boolean") return [value, duck.BOOLEAN];
  if (typeof value === "number") {
    if (isInt(value)) return [value, duck.INTEGER];
    return Number.isSafeInteger(value) && value !== 0 ? [BigInt(value), duck.BIGINT] : [value, duck.DOUBLE];
  }
  if (typeof value === "bigint") {
    return [
      value,
      BigInt.asIntN(64, value) === value
        ? duck.BIGINT
        : BigInt.asIntN(128, value) === value
          ? duck.HUGEINT
          : duck.BIGNUM,
    ];
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return [duck.timestampValue(BigInt(value.getTime()) * 1000n), duck.TIMESTAMP];
  }
  if (value instanceof Uint8Array) return [duck.blobValue(value), duck.BLOB];
  if (Array.isArray(value) || value instanceof Set || isColumn(value)) return listOf([...value], position);
  throw new TypeframeError(
    "sql",
    `value ${position} of the query is ${showValue(value)}, which cannot be bound`,
    {
      hint: "Use a frame, a column, an array, a number, a bigint, a string, a boolean, a Date, bytes or null.",
    },
  );
}

function listOf(values: readonly unknown[], position: number): Parameter {
  const items = values.map((value) => parameterOf(value, position));
  const types = [
    ...new Map(items.filter(([item]) => item !== null).map(([, type]) => [String(type), type])).values(),
  ];
  const numeric = types.every((type) => NUMERIC.includes(type as never));
  if (!numeric && types.length > 1) {
    throw new TypeframeError(
      "sql",
      `value ${position} of the query is a list that mixes ${types.join(" and ")}`,
      {
        hint: "Convert its items to one type.",
      },
    );
  }
  const type = NUMERIC.findLast((each) => types.includes(each)) ?? types[0] ?? duck.SQLNULL;
  const widen = type === duck.DOUBLE ? Number : numeric && type !== duck.INTEGER ? BigInt : undefined;
  return [
    duck.listValue(items.map(([item]) => (widen && item !== null ? widen(item as number) : item))),
    duck.LIST(type),
  ];
}

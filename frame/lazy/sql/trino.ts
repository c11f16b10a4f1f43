import type { TypeSchema } from "../../types/schema.js";
import { quoteName, quoteText } from "../engines/quoting.js";
import { COMMON, type Dialect } from "./dialect.js";
import { sqlType } from "./term.js";

const EPOCH = "TIMESTAMP '1970-01-01 00:00:00.000000'";

function typeOf(schema: TypeSchema): string {
  if (schema.type === "list") return `ARRAY(${typeOf(schema.item)})`;
  if (!("columns" in schema)) return sqlType(TRINO, schema.type);
  const row = `ROW(${schema.columns.map((column) => `${quoteName(column.name)} ${typeOf(column)}`).join(", ")})`;
  return schema.type === "frame" ? `ARRAY(${row})` : row;
}

// prettier-ignore
export const TRINO: Dialect = {
  ...COMMON,
  name: "trino",
  title: "Trino",
  types: { float: "DOUBLE", string: "VARCHAR", timestamp: "TIMESTAMP(6)" },
  ordersNaN: false,
  isNaN: (x) => `is_nan(${x})`,
  truncate: (x) => `truncate(${x})`,
  // Trino's own sum subtracts the value that leaves the window, so one NaN or huge value would spoil all later sums.
  slidingSum: (x, over) => `reduce(array_agg(${x})${over}, 0e0, (s, v) -> s + COALESCE(v, 0e0), s -> s)`,
  fail: (message, type) => `CAST(fail(${message}) AS ${type})`,
  isAscii: (x) => `length(to_utf8(${x})) = length(${x})`,
  matches: (x, pattern) => `regexp_like(${x}, ${pattern})`,
  replaceMatches: (x, pattern, replacement) => `regexp_replace(${x}, ${pattern}, ${quoteText(replacement.replace("\\1", () => "$1"))})`,
  hash: (text) => `md5(to_utf8(${text}))`,
  millis: (time) => `date_diff('millisecond', ${EPOCH}, date_trunc('millisecond', ${time}))`,
  // date_add takes only 32 bits.
  fromMillis: (millis) => `(${EPOCH} + CAST(${millis} AS BIGINT) * INTERVAL '0.001' SECOND)`,
  addMonths: (time, count) => `date_add('month', CAST(${count} AS BIGINT), ${time})`,
  weekday: (time) => `day_of_week(${time})`,
  toClock: (time, zone) => `CAST(at_timezone(with_timezone(${time}, 'UTC'), ${zone}) AS TIMESTAMP(6))`,
  fromClock: (clock, zone) => `CAST(at_timezone(with_timezone(${clock}, ${zone}), 'UTC') AS TIMESTAMP(6))`,
  // One sequence holds at most 10,000 numbers.
  range: (last) => `flatten(transform(sequence(0, ${last}, 10000), s -> sequence(s, least(s + 9999, ${last}))))`,
  // UNNEST spreads the fields of a row, so each item is wrapped in a row of one field.
  unnest: (list) => ({ join: ` CROSS JOIN UNNEST(transform(${list}, e -> ROW(e))) WITH ORDINALITY AS u(item, n)`, item: "u.item", position: "u.n" }),
  struct(fields) {
    const columns = fields.map(({ name, schema }) => ({ ...schema, name }));
    return `CAST(ROW(${fields.map(({ sql }) => sql).join(", ")}) AS ${typeOf({ type: "group", nullable: false, columns })})`;
  },
};

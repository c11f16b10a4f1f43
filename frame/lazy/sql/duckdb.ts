import { quoteName } from "../engines/quoting.js";
import { COMMON, type Dialect } from "./dialect.js";

// prettier-ignore
export const DUCKDB: Dialect = {
  ...COMMON,
  name: "duckdb",
  title: "DuckDB",
  types: { float: "DOUBLE", string: "VARCHAR", timestamp: "TIMESTAMP" },
  isNaN: (x) => `isnan(${x})`,
  fail: (message, type) => `CAST(error(${message}) AS ${type})`,
  isAscii: (x) => `strlen(${x}) = length(${x})`,
  contains: (x, part) => `contains(${x}, ${part})`,
  matches: (x, pattern) => `regexp_matches(${x}, ${pattern})`,
  millis: (time) => `epoch_ms(date_trunc('millisecond', ${time}))`,
  fromMillis: (millis) => `epoch_ms(CAST(${millis} AS BIGINT))`,
  range: (last) => `generate_series(0, ${last})`,
  listLength: (list) => `len(${list})`,
  unnest: (list) => ({ join: "", item: `unnest(${list})`, position: `generate_subscripts(${list}, 1)` }),
  struct: (fields) => `struct_pack(${fields.map(({ name, sql }) => `${quoteName(name)} := ${sql}`).join(", ")})`,
};

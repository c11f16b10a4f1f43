import { quoteText } from "../engines/quoting.js";
import { COMMON, type Dialect } from "./dialect.js";
import { Untranslatable } from "./untranslatable.js";

/** A backslash in E'…' means the same whatever `standard_conforming_strings` is. */
function text(value: string): string {
  if (value.includes("\0")) throw new Untranslatable("PostgreSQL's text cannot hold the character U+0000");
  return value.includes("\\") ? `E${quoteText(value.replaceAll("\\", "\\\\"))}` : quoteText(value);
}

// prettier-ignore
export const POSTGRES: Dialect = {
  ...COMMON,
  name: "postgres",
  title: "PostgreSQL",
  types: { float: "float8", string: "text", timestamp: "timestamp" },
  endOfText: "$",
  text,
  double: (finite) => `CAST(${finite} AS float8)`,
  isNaN: (x) => `(${x} = 'NaN')`,
  // Division by zero is an error here. atan2 tells 0 from -0.
  divide: (a, b) => `CASE WHEN ${b} = 0 THEN ${a} * sign(atan2(${b}, -1)) * 'Infinity' ELSE ${a} / NULLIF(${b}, 0) END`,
  remainder: (a, b, isWholeDivisor) => isWholeDivisor ? `(${a} - trunc(${a} / NULLIF(${b}, 0)) * ${b})` : undefined,
  // Plain SQL cannot raise an error, but a failed cast quotes its text.
  fail: (message, type) => `CAST(CAST(CAST(${message} AS integer) AS text) AS ${type})`,
  byCodePoint: (x) => `(${x} COLLATE "C")`,
  isAscii: (x) => `octet_length(${x}) = length(${x})`,
  changeCase: (name, x) => `(${name}(${x} COLLATE "und-x-icu") COLLATE "C")`,
  matches: (x, pattern) => `(${x} ~ ${pattern})`,
  replaceMatches: (x, pattern, replacement) => `regexp_replace(${x}, ${pattern}, ${text(replacement)}, 'g')`,
  millis: (time) => `CAST(floor(extract(epoch FROM ${time}) * 1000) AS bigint)`,
  fromMillis: (millis) => `(TIMESTAMP '1970-01-01' + ${millis} * INTERVAL '1 millisecond')`,
  range: (last) => `ARRAY(SELECT generate_series(0, ${last}))`,
  listContains: (list, item) => `(${item} = ANY(${list}))`,
  listOfNull: "'{NULL}'",
  unnest: (list) => ({ join: ` CROSS JOIN unnest(${list}) WITH ORDINALITY AS u(item, n)`, item: "u.item", position: "u.n" }),
  struct: () => undefined,
};

import type { TypeSchema } from "../../types/schema.js";
import type { DialectName } from "../engines/engine.js";
import { quoteName, quoteText } from "../engines/quoting.js";

/** What the engines spell differently. Arguments and results are SQL, unless a name says otherwise. */
export interface Dialect {
  readonly name: DialectName;
  /** The engine's name in a message. */
  readonly title: string;
  readonly types: { readonly float: string; readonly string: string; readonly timestamp: string };
  /** Whether NaN equals NaN and is greater than every number. If not, comparisons with it are false. */
  readonly ordersNaN: boolean;
  /** The end of the text, in a regular expression. */
  readonly endOfText: string;
  text(value: string): string;
  double(finite: number): string;
  isNaN(x: string): string;
  divide(a: string, b: string): string;
  /** Nothing if the engine cannot do it exactly. The divisor is not zero. */
  remainder(a: string, b: string, isWholeDivisor: boolean): string | undefined;
  truncate(x: string): string;
  /** The sum of the doubles in a window that slides. */
  slidingSum(x: string, over: string): string;
  /** Stops the query with a message. It stands where a value of the SQL type `type` would. */
  fail(message: string, type: string): string;
  /** Text that compares by code point. */
  byCodePoint(x: string): string;
  isAscii(x: string): string;
  changeCase(name: "upper" | "lower", x: string): string;
  contains(x: string, part: string): string;
  matches(x: string, pattern: string): string;
  /** Replaces every match. `replacement` is plain text, in which `\1` is the first group. */
  replaceMatches(x: string, pattern: string, replacement: string): string;
  /** A value to sort by that looks random, and is the same for the same text. */
  hash(text: string): string;
  /** Whole milliseconds since 1970. */
  millis(time: string): string;
  fromMillis(millis: string): string;
  addMonths(time: string, count: string): string;
  /** From 1 for Monday to 7. */
  weekday(time: string): string;
  /** What the clocks of a zone show at an instant, and the reverse. */
  toClock(time: string, zone: string): string;
  fromClock(clock: string, zone: string): string;
  /** A list of the whole numbers from 0 to `last`. */
  range(last: string): string;
  readonly listOfNull: string;
  listLength(list: string): string;
  listContains(list: string, item: string): string;
  /** A row for each item: what to add to FROM, and the item and its position there. */
  unnest(list: string): { readonly join: string; readonly item: string; readonly position: string };
  field(struct: string, name: string): string;
  /** Nothing if the engine has no structs. */
  struct(fields: readonly { name: string; sql: string; schema: TypeSchema }[]): string | undefined;
}

/** What at least two of the engines agree on. */
// prettier-ignore
export const COMMON = {
  ordersNaN: true,
  endOfText: "\\z",
  text: (value) => value.includes("\0") ? `(${value.split("\0").map(quoteText).join(" || chr(0) || ")})` : quoteText(value),
  double: (finite) => finite.toExponential(),
  divide: (a, b) => `(${a} / ${b})`,
  remainder: (a, b) => `(${a} % ${b})`,
  truncate: (x) => `trunc(${x})`,
  slidingSum: (x, over) => `sum(${x})${over}`,
  byCodePoint: (x) => x,
  changeCase: (name, x) => `${name}(${x})`,
  contains: (x, part) => `(strpos(${x}, ${part}) > 0)`,
  replaceMatches: (x, pattern, replacement) => `regexp_replace(${x}, ${pattern}, ${quoteText(replacement)}, 'g')`,
  hash: (text) => `md5(${text})`,
  addMonths: (time, count) => `(${time} + CAST(${count} AS INTEGER) * INTERVAL '1 month')`,
  weekday: (time) => `extract(isodow FROM ${time})`,
  toClock: (time, zone) => `timezone(${zone}, timezone('UTC', ${time}))`,
  fromClock: (clock, zone) => `timezone('UTC', timezone(${zone}, ${clock}))`,
  listOfNull: "ARRAY[NULL]",
  listLength: (list) => `cardinality(${list})`,
  listContains: (list, item) => `contains(${list}, ${item})`,
  field: (struct, name) => `(${struct}).${quoteName(name)}`,
} satisfies Partial<Dialect>;

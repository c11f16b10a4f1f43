import { requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { requireZone } from "../../time/find-zone.js";
import { type FirstYearOption, requireFirstYear, timeParser } from "../../time/parse.js";
import type { TypeSchema } from "../../types/schema.js";

export type Decimal = "." | ",";
export type DateOrder = "dmy" | "mdy" | "ymd";

/** How text spells dates. */
export interface DateOptions extends FirstYearOption {
  /** The zone of times that name none, such as `"Europe/Berlin"`. The default is UTC. Dates without times stay as they are. */
  readonly zone?: string;
  /** The pattern of dates, in Unicode's letters: `"dd.MM.yyyy HH:mm"`. It applies to the columns whose first texts fit it. */
  readonly dateFormat?: string;
}

export const DATE_OPTIONS: readonly string[] = ["zone", "dateFormat", "firstYear"];

/** How text spells values. Each option replaces a guess. */
export interface ValueOptions extends DateOptions {
  /** The decimal mark. The other of the two then marks thousands. */
  readonly decimal?: Decimal;
  /** The order of day, month and year in a date such as `03/04/2024`. */
  readonly dateOrder?: DateOrder;
  /** The words that mean null, in place of the usual ones such as `NA` and `null`. */
  readonly nulls?: readonly string[];
  /** Read amounts such as `"$1,200.50"`, `"(30)"` and `"12%"` as numbers: 1200.5, -30 and 0.12. */
  readonly amounts?: boolean;
}

export const VALUE_OPTIONS: readonly string[] = ["decimal", "dateOrder", "nulls", "amounts", ...DATE_OPTIONS];

/** The value options among a reader's options. */
export function valueOptionsIn(options: ValueOptions): ValueOptions {
  return Object.fromEntries(VALUE_OPTIONS.map((name) => [name, options[name as keyof ValueOptions]]));
}

/** The types that text can be parsed into. `json` gives a group, a frame column or a list. */
export const TEXT_TYPES = [
  "string",
  "int",
  "float",
  "bigint",
  "boolean",
  "date",
  "timestamp",
  "json",
] as const;
export type TextType = (typeof TEXT_TYPES)[number];

/** The decimal mark that some values show. It is not `sure` if they could all be lists, such as `2,3`. */
export interface ShownMark {
  readonly decimal: Decimal;
  readonly sure: boolean;
}

/** The options, and what the parser should know of where the column stands. */
export interface ValueContext extends ValueOptions {
  /** The column's name, for messages. It also tells ZIP codes from numbers. */
  readonly name?: string;
  /** The pattern that every date of this column must fit. */
  readonly pattern?: string;
  /** Hears of each guess that the user should know about. */
  readonly notify?: (message: string) => void;
  /** The decimal mark that other columns of the same file have. */
  readonly nearbyMark?: ShownMark;
  /** Set where `1.234` is as likely to mean 1234: between semicolons, or typed as text in a spreadsheet. */
  readonly doubtsPoint?: boolean;
  /** The file's delimiter, which makes one decimal mark more likely. */
  readonly delimiter?: string;
  /** The column's type in the user's schema, which says what is text inside JSON. */
  readonly wanted?: TypeSchema;
}

export function requireValueOptions(verb: string, options: ValueOptions): void {
  const { decimal, dateOrder, nulls, zone, dateFormat, firstYear } = options;
  requireOneOf(verb, "amounts", options.amounts ?? false, [true, false]);
  requireZone(verb, zone);
  requireFirstYear(verb, firstYear);
  if (dateFormat !== undefined) timeParser(verb, dateFormat);
  if (decimal !== undefined) requireOneOf(verb, "decimal", decimal, [".", ","]);
  if (dateOrder !== undefined) requireOneOf(verb, "dateOrder", dateOrder, ["dmy", "mdy", "ymd"]);
  if (nulls !== undefined && !(Array.isArray(nulls) && nulls.every((word) => typeof word === "string"))) {
    throw new TypeframeError(verb, `nulls must be an array of strings, but is ${showValue(nulls)}`);
  }
}

export function columnLabel({ name }: ValueContext): string {
  return name === undefined ? "the column" : `column ${JSON.stringify(name)}`;
}

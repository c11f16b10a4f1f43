import { requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { TypeSchema } from "../../types/schema.js";

export type Decimal = "." | ",";
export type DateOrder = "dmy" | "mdy" | "ymd";

/** How text spells values. Each option replaces a guess. */
export interface ValueOptions {
  /** The decimal mark. The other of the two then marks thousands. */
  readonly decimal?: Decimal;
  /** The order of day, month and year in a date such as `03/04/2024`. */
  readonly dateOrder?: DateOrder;
  /** The words that mean null, in place of the usual ones such as `NA` and `null`. */
  readonly nulls?: readonly string[];
}

export const VALUE_OPTIONS: readonly string[] = ["decimal", "dateOrder", "nulls"];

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

export function requireValueOptions(verb: string, { decimal, dateOrder, nulls }: ValueOptions): void {
  if (decimal !== undefined) requireOneOf(verb, "decimal", decimal, [".", ","]);
  if (dateOrder !== undefined) requireOneOf(verb, "dateOrder", dateOrder, ["dmy", "mdy", "ymd"]);
  if (nulls !== undefined && !(Array.isArray(nulls) && nulls.every((word) => typeof word === "string"))) {
    throw new TypeframeError(verb, `nulls must be an array of strings, but is ${showValue(nulls)}`);
  }
}

export function columnLabel({ name }: ValueContext): string {
  return name === undefined ? "the column" : `column ${JSON.stringify(name)}`;
}

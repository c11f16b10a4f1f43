import { requireOneOf } from "../../messages/arguments.js";
import { DATE_OPTIONS, type DateOptions, requireValueOptions } from "../../engine/text/options.js";
import { requireFlags, requireNames } from "../csv/options.js";

/** How to read JSON. Each option replaces a guess. */
export interface JsonReadOptions extends DateOptions {
  /** Where in one object the records are: a key, or a path of keys. `false` makes the object itself one row. */
  readonly records?: string | readonly string[] | false;
  /** The names of the objects whose keys are data and not columns. `true` is the outermost object, and `false` none. */
  readonly keyed?: readonly string[] | boolean;
  /** `false` leaves strings such as `"2024-03-04"` as text. */
  readonly dates?: boolean;
  /** Whether the file is JSON Lines. */
  readonly lines?: boolean;
  /** Such as `"windows-1250"`. The guess is among UTF-8, UTF-16 and Windows-1252. */
  readonly encoding?: string;
}

export interface JsonWriteOptions {
  /** `true` writes JSON Lines, as a name that ends in `.jsonl` or `.ndjson` does. */
  readonly lines?: boolean;
}

export const JSON_READ_OPTIONS: readonly string[] = [
  "records",
  "keyed",
  "dates",
  "lines",
  "encoding",
  ...DATE_OPTIONS,
];

export function requireJsonReadOptions(verb: string, options: JsonReadOptions): void {
  const { records, keyed } = options;
  requireValueOptions(verb, options);
  requireFlags(verb, options, ["dates", "lines"]);
  if (typeof records !== "string" && records !== false) requireNames(verb, "records", records);
  if (typeof keyed !== "boolean") requireNames(verb, "keyed", keyed);
}

export function isLines(verb: string, extension: string, { lines }: JsonWriteOptions): boolean {
  return requireOneOf(verb, "lines", lines ?? (extension === ".jsonl" || extension === ".ndjson"), [
    true,
    false,
  ]);
}

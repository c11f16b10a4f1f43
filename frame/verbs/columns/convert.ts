import { isAmount } from "../../engine/text/amounts.js";
import { requireOneOf, requireOptions } from "../../messages/arguments.js";
import { cellReader } from "../../engine/values/cells.js";
import { type Data, listData } from "../../storage/data.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { dataOf } from "../../handles/frame.js";
import { host } from "../../messages/host.js";
import type { Implementation } from "../../handles/methods.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import { requireValueOptions, VALUE_OPTIONS } from "../../engine/text/options.js";
import { isDateType } from "../../engine/text/dates.js";
import { SCALARS, type Scalars, type ValueOf, wrongType } from "../selectors/type-names.js";
import type { Changed } from "../typing/change.js";
import type { Pick, Picked, Selection } from "../typing/selection.js";
import { changeColumns, rowsWhere } from "./change.js";
import { clause, requireColumns } from "./clause.js";
import { convertData, type ScalarName } from "./convert-data.js";
import { type ConvertOptions, requireTimeOptions } from "./convert-times.js";
import type { CellSteps } from "./update-types.js";
import { cellSteps } from "./update.js";
import { requireValues } from "../../storage/dry-run.js";

type Wanted = ScalarName | `${ScalarName}?`;
export type Converted<N, Options> = N extends `list<${infer Item}>`
  ? readonly (ValueOf<Item> | null)[]
  : ValueOf<N> | ("nulls" extends keyof Options ? null : never);

export interface ConvertClause<T, Ps extends Pick> extends CellSteps<T, Ps, "set", Ps["value"], unknown> {
  /**
   * Converts to a type, exactly: a value that does not fit is an error. With a `?` after the type, it becomes null.
   * @example
   * df.convert("price").to("float", { decimal: "," }).convert("age").to("int?");
   */
  to<N extends Wanted | `list<${Wanted}>`, Options extends ConvertOptions = Record<never, never>>(
    type: N,
    options?: Options,
  ): DataFrame<Changed<T, Ps, "map", Converted<N, Options>>>;
}

export interface Converting {
  /**
   * Changes the type of some columns, by its name or with a function.
   * @example
   * df.convert("year").to("string").convert("price").notNull(Math.round);
   */
  convert<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): ConvertClause<T, Picked<T, S>>;
}

/** `rowOf` gives the row of the frame for a position in `data`, which may be the items of lists. */
function converted(
  { data, path, name }: Located,
  wanted: string,
  options: ConvertOptions,
  rowOf: (at: number) => number,
): Data {
  const type = requireOneOf("convert", "a type", wanted.replace(/\?$/, ""), SCALARS) as keyof Scalars;
  if ((type === "number" || type === "Date") && (data.type === "string" || data.type === "object")) {
    requireValues("convert", data, `the exact type that "${type}" gives`);
  }
  requireTimeOptions(type, options);
  // Here the column is named, so `dateFormat` need not find its columns, and means what `format` does.
  const pattern = options.format ?? (isDateType(type) && !options.unit ? options.dateFormat : undefined);
  const notify = (message: string): void => host.notify(`convert: ${message}`);
  const result = convertData(data, type, { ...options, pattern, name, notify });
  const lenient = wanted.endsWith("?");
  // Words such as "NA" would bring nulls into a column whose type has none.
  const lost =
    lenient || options.nulls || result.data.nullCount === data.nullCount
      ? result.failed
      : rowsWhere(data.length, (i) => isValid(data.validity, i) && !isValid(result.data.validity, i));
  if (lost.length === 0) return result.data;
  const value = cellReader(data)(lost[0]);
  const row = rowOf(lost[0]);
  const more = lost.length > 1 ? ` (and ${(lost.length - 1).toLocaleString("en")} more)` : "";
  const problem = `${showValue(value)} in row ${row} of ${showPath(path)}${more} cannot be converted to ${type}${pattern ? ` by the pattern ${showValue(pattern)}` : ""}`;
  if (!lenient) throw new TypeframeError("convert", problem, { path, row, hint: wayOut(value, type) });
  notify(`${problem}, and became null.`);
  return result.data;
}

function wayOut(value: unknown, type: ScalarName): string {
  if (typeof value === "number" && type === "int" && Number.isFinite(value)) {
    return Number.isInteger(value)
      ? 'An int has 32 bits. Use "float" or "bigint".'
      : "Round it with .notNull(Math.round).";
  }
  if (typeof value === "string" && ["float", "number", "int"].includes(type) && isAmount(value))
    return 'To read such amounts, use .to("float", { amounts: true }).';
  return `Use .to("${type}?") to make such values null, or convert them yourself with .with(value => ...).`;
}

function convertColumn(column: Located, wanted: string, options: ConvertOptions): Data {
  const item = /^list<(.*)>$/.exec(wanted)?.[1];
  if (item === undefined) return converted(column, wanted, options, (row) => row);
  const { data, path } = column;
  if (data.type !== "list")
    throw wrongType("convert", path, data, "a list", "Make lists with split(...) or parse(...).");
  const rowOf = (at: number): number => data.offsets.findIndex((offset) => offset > at) - 1;
  return listData(
    data.offsets,
    converted({ ...column, data: data.items }, item, options, rowOf),
    data.validity,
  );
}

export const converting: Implementation<Converting> = {
  convert(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    const columns = requireColumns("convert", root, selection);
    return clause("convert", {
      to(type: string, options: ConvertOptions = {}): AnyFrame {
        if (typeof type !== "string") requireOneOf("convert", "a type", type, SCALARS);
        requireOptions("convert", options, [...VALUE_OPTIONS, "format", "unit"]);
        requireValueOptions("convert", options);
        return changeColumns("convert", root, columns, (column) => convertColumn(column, type, options));
      },
      ...cellSteps("convert", root, columns, () => undefined),
    });
  },
};

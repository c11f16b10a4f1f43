import { type Data, groupData, intData, nestedLike } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
import { dataFromValues, isInt } from "../../engine/values/from-values.js";
import { host } from "../../messages/host.js";
import { arrangeNotices } from "../../messages/notices.js";
import type { Implementation } from "../../handles/methods.js";
import { splitOptions } from "../../messages/options.js";
import { isTypeless } from "../../storage/object-data.js";
import { childrenOf } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import {
  requireValueOptions,
  type ShownMark,
  VALUE_OPTIONS,
  type ValueOptions,
} from "../../engine/text/options.js";
import { agreedMark, markShownBy } from "../../engine/text/decimal-mark.js";
import { inferColumn } from "../../engine/parsing/parse.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Changed } from "../typing/change.js";
import type { Sure } from "../typing/edits.js";
import type { Picked, Selection, Selections } from "../typing/selection.js";
import type { Flat, Untyped } from "../typing/shape.js";
import { noticeUnusedFormat } from "../../engine/text/unused-format.js";
import { changeColumns } from "./change.js";
import { requireValues } from "../../storage/dry-run.js";
import { compacted } from "../../storage/compact.js";

type Parsed<T, S> = Flat<Changed<T, Picked<T, S>, "map", unknown> & Untyped>;

export interface Parsing {
  /**
   * Gives some columns of text the type that all their values have. With no arguments, all columns.
   * @example
   * df.parse("age", "born");
   */
  parse<T, const S extends Selections<T, S>>(this: HasRows<T>, ...columns: S): DataFrame<Parsed<T, S>>;
  /**
   * Parses some columns, with options that replace the guesses.
   * @example
   * df.parse("born", { dateOrder: "dmy" });
   */
  parse<T, const S extends Selection<T>>(
    this: HasRows<T>,
    columns: S,
    options: ValueOptions,
  ): DataFrame<Parsed<T, [S]>>;
  /**
   * Gives every column of text, at any depth, the type that all its values have, as `readCsv` does.
   * @example
   * df.parse({ decimal: "," });
   */
  parse<T>(
    this: HasRows<T>,
    options?: ValueOptions,
  ): DataFrame<Sure<T, string | readonly unknown[] | HasRows<unknown>>>;
  /**
   * Narrows columns, by default all, to the type of the values that are left in them. Text stays text.
   * @example
   * df.filter(r => typeof r.value === "number").inferType("value");
   */
  inferType<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Flat<T & Untyped>>;
}

type LeafChange = (data: Data, name: string) => Data;

/** Changes the plain columns inside groups, lists and frames. */
function deeply(data: Data, name: string, change: LeafChange): Data {
  if (data.type === "list" || data.type === "frame") {
    return nestedLike(data, data.offsets, deeply(data.items, name, change), data.validity);
  }
  if (data.type !== "group") return change(data, name);
  const columns = data.columns.map((column, i) => deeply(column, data.names[i], change));
  return groupData(data.names, columns, data.length, data.validity);
}

function changeLeaves(
  verb: string,
  frame: AnyFrame,
  selection: readonly unknown[],
  change: LeafChange,
): AnyFrame {
  const root = dataOf(frame);
  requireValues(verb, root, "the new types");
  const columns = selection.length > 0 ? resolveColumns(verb, root, selection) : childrenOf(root);
  return changeColumns(verb, root, columns, ({ data, name }) => deeply(data, name, change));
}

function inferred(data: Data): Data {
  if (data.type === "object") return isTypeless(data) ? data : dataFromValues("inferType", data.values);
  if (data.type !== "float" || data.nullCount === data.length) return data;
  const whole = data.values.every((value, i) => isInt(value) || !isValid(data.validity, i));
  return whole ? intData(new Int32Array(data.values), data.validity) : data;
}

export const parsing: Implementation<Parsing> = {
  parse(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const [selection, options] = splitOptions<ValueOptions>(
      "parse",
      args,
      VALUE_OPTIONS as (keyof ValueOptions)[],
    );
    requireValueOptions("parse", options);
    const marks: (ShownMark | undefined)[] = [];
    changeLeaves("parse", this, selection, (data, name) => {
      if (data.type === "string" && !options.decimal) marks.push(markShownBy(data, { ...options, name }));
      return data;
    });
    const notices: string[] = [];
    const context = {
      ...options,
      nearbyMark: agreedMark(marks),
      notify: (notice: string) => notices.push(notice),
    };
    const parsed = changeLeaves("parse", this, selection, (data, name) =>
      data.type === "string" ? inferColumn("parse", compacted(data), { ...context, name }) : data,
    );
    for (const notice of arrangeNotices(notices, "the frame")) host.notify(`parse: ${notice}`);
    noticeUnusedFormat("parse", dataOf(parsed), options);
    return parsed;
  },
  inferType(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    return changeLeaves("inferType", this, selection, inferred);
  },
};

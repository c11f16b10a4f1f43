import { asNumbers } from "../../engine/statistics/as-numbers.js";
import { cellReader } from "../../engine/values/cells.js";
import { locate, wrapColumn } from "../../handles/column.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyColumn, DataColumn, HasCells } from "../../handles/types.js";
import { requireOneOf, requireOptions } from "../../messages/arguments.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { type Data, floatData, stringData } from "../../storage/data.js";
import { Dictionary } from "../../storage/dictionary.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import type { Located } from "../../storage/tree.js";
import { allValid, bothValid, setNull } from "../../storage/validity.js";
import { prepareStatistic } from "../statistics/catalogue.js";
import { binLabels, type Closed } from "./labels.js";

export interface CutOptions {
  /** A name for each bin, in place of "[0, 18)". */
  readonly labels?: readonly string[];
  /** Which edge a bin holds: its start, unless told "right". */
  readonly closed?: "left" | "right";
}

/** Bins that each hold as many rows: `4` for quartiles, or the edges as levels, such as `[0, 0.9, 1]`. */
export interface CutQuantiles extends CutOptions {
  readonly quantiles: number | readonly number[];
}

export interface ColumnCut {
  /**
   * Each value's bin, as text that sorts in the bins' order. A bin holds its start and not its end, and a value in no
   * bin gives null. With `{ quantiles: 4 }` in place of the edges, the bins are the quartiles.
   * @example
   * df.add("stage", df.age.cut([0, 18, 65, Infinity], { labels: ["child", "adult", "senior"] }));
   */
  cut<V extends number | bigint | Date | null>(
    this: HasCells<V>,
    bins: readonly ([V] extends [Date | null] ? Date | number : number)[] | CutQuantiles,
    options?: CutOptions,
  ): DataColumn<string | null>;
}

const EXAMPLE = "Give edges, as in cut([0, 18, 65, Infinity]), or cut({ quantiles: 4 }).";

function numbersOf({ data, path }: Located): Data & { readonly values: Int32Array | Float64Array } {
  if (data.type === "date" || data.type === "timestamp") return floatData(data.values, data.validity);
  const numbers = isTypeless(data)
    ? floatData(allocate(Float64Array, data.length), data.validity)
    : asNumbers(data);
  if (numbers) return numbers;
  const kind = data.type === "bigint" ? "has bigints that a float would round" : `is of type ${data.type}`;
  throw new TypeframeError(
    "cut",
    `it needs numbers or dates, but ${showPath(path) || "the column"} ${kind}`,
    {
      hint: 'Use convert(...).to("float") first.',
      path,
    },
  );
}

/** Checks a rising list of numbers. Among dates, only an infinity may be a number. */
function requireRising(what: string, given: unknown, areDates: boolean = false): number[] {
  if (!Array.isArray(given) || given.length < 2)
    throw new TypeframeError("cut", `expected two or more ${what}, but got ${showValue(given)}`, {
      hint: EXAMPLE,
    });
  return given.map((each: unknown, k) => {
    const fits = areDates
      ? each instanceof Date || each === Infinity || each === -Infinity
      : typeof each === "number";
    if (!fits || Number.isNaN(Number(each)))
      throw new TypeframeError(
        "cut",
        `the ${what} must be ${areDates ? "dates" : "numbers"}, but one is ${showValue(each)}`,
      );
    if (k === 0 || Number(each) > Number(given[k - 1])) return Number(each);
    throw new TypeframeError(
      "cut",
      `the ${what} must rise, but ${showValue(each)} follows ${showValue(given[k - 1])}`,
    );
  });
}

/** An edge for each level. They are NaN if the column has no values. */
function quantileEdges(numbers: Data, quantiles: unknown): number[] {
  const count = Number.isInteger(quantiles) && (quantiles as number) > 0 ? (quantiles as number) : 0;
  const levels = count
    ? Array.from({ length: count + 1 }, (_, k) => k / count)
    : requireRising("quantiles", quantiles);
  const { compute } = prepareStatistic("cut", "quantile", { skipNaN: true }, levels);
  const edges = cellReader(compute(numbers, null))(0) as (number | null)[] | null;
  return levels.map((_, k) => edges?.[k] ?? NaN);
}

function requireLabels(labels: unknown, edges: readonly number[]): readonly string[] {
  const isTexts = Array.isArray(labels) && labels.every((label) => typeof label === "string");
  if (!isTexts || labels.length !== edges.length - 1 || new Set(labels).size < labels.length)
    throw new TypeframeError("cut", `labels must be ${edges.length - 1} different texts, one for each bin`);
  const repeated = edges.find((edge, k) => edge === edges[k - 1]);
  if (repeated === undefined) return [...labels];
  throw new TypeframeError("cut", `two quantiles are both ${repeated}, so a label would have no bin`, {
    hint: "Ask for fewer quantiles, or leave out the labels.",
  });
}

/** Each value's bin, found by halving. */
function binsOf(
  values: Float64Array,
  edges: Float64Array,
  { right, ends }: Closed,
  inside: Uint8Array,
): Int32Array {
  const codes = allocate(Int32Array, values.length);
  const bins = edges.length - 1;
  const [first, last] = [edges[0], edges[bins]];
  const leftOut = ends ? NaN : right ? first : last;
  for (let i = 0; i < values.length; i++) {
    const x = values[i];
    let bin = 0;
    for (let size = bins; size > 1; size -= size >> 1) {
      const edge = edges[bin + (size >> 1)];
      bin += (size >> 1) & -(right ? +(x > edge) : +(x >= edge));
    }
    codes[i] = bin;
    if (!(x >= first && x <= last) || x === leftOut) setNull(inside, i);
  }
  return codes;
}

export const columnCut: Implementation<ColumnCut> = {
  cut(this: AnyColumn, bins: unknown, more: CutOptions = {}): AnyColumn {
    const column = locate(this);
    const { data } = column;
    const numbers = numbersOf(column);
    const areDates =
      data.type === "date" ||
      data.type === "timestamp" ||
      (isTypeless(data) && [bins].flat().some((edge) => edge instanceof Date));
    const byQuantiles = typeof bins === "object" && bins !== null && !Array.isArray(bins);
    if (byQuantiles) requireOptions("cut", bins, ["quantiles", "labels", "closed"]);
    requireOptions("cut", more, ["labels", "closed"]);
    const {
      quantiles,
      labels,
      closed: side = "left",
    }: Partial<CutQuantiles> = { ...(byQuantiles && bins), ...more };
    const closed = {
      right: requireOneOf("cut", "closed", side, ["left", "right"]) === "right",
      ends: byQuantiles,
    };
    const given = byQuantiles ? quantileEdges(numbers, quantiles) : requireRising("edges", bins, areDates);
    const distinct = [...new Set(given)];
    const edges = distinct.length > 1 ? distinct : [given[0], given[0]];
    const names = labels === undefined ? binLabels(edges, closed, areDates) : requireLabels(labels, given);
    const inside = allValid(data.length);
    const values = numbers.values instanceof Float64Array ? numbers.values : new Float64Array(numbers.values);
    const codes = binsOf(values, Float64Array.from(edges), closed, inside);
    return wrapColumn(
      stringData(codes, Dictionary.ordered(names), bothValid(data.validity, inside, data.length)),
      column.path,
    );
  },
};

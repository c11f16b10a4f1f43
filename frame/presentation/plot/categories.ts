import { cellReader } from "../../engine/values/cells.js";
import { type Data, hasOwnOrder } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { rowRange, take } from "../../storage/take.js";
import { groupRows } from "../../engine/keys/groups.js";
import { sortRows } from "../../engine/keys/sort-rows.js";
import { thousands, unmistakable } from "../table/cell-text.js";
import { preview } from "../table/preview.js";
import { harmlessKey } from "./encodings.js";
import type { Request, ChannelColumn } from "./request.js";

/** The rows divided into categories or bins, for one channel. */
export interface CategorySplit {
  /** Each row's category or bin, below `count`, or -1 if the row cannot be drawn. */
  readonly ids: Int32Array;
  readonly count: number;
}

/** The different values of a column. Null is one of them. */
export interface Categories extends CategorySplit {
  readonly title: string;
  readonly labels: readonly string[];
  /** Whether they are numbers or dates, whose order means something. */
  readonly ordered: boolean;
}

export const MOST_COLORS: number = 100;

export function isOrdered({ type }: Data): boolean {
  return type !== "string" && type !== "boolean" && type !== "object";
}

/** A unique label for each value, since Vega merges categories that have the same label. */
export function labelsOf(values: Data): string[] {
  const read = cellReader(values);
  const seen = new Set<string>();
  return Array.from({ length: values.length }, (_, i) => {
    const value = read(i);
    let label = typeof value === "number" ? String(value) : preview(values, i, 100, 6);
    if (typeof value === "string" && values.type === "string") label = unmistakable(value);
    for (label = harmlessKey(label); seen.has(label);) label += "\u200b";
    seen.add(label);
    return label;
  });
}

export function tooMany(
  request: Request,
  { path }: ChannelColumn,
  count: number,
  hint: string,
): TypeframeError {
  const problem = `${showPath(path)} has ${thousands(count)} different values, too many to tell apart`;
  return new TypeframeError(request.verb, problem, { hint, path });
}

/** Positions of the values in ascending order, nulls last. Values of mixed types keep their original order. */
export function ascending(verb: string, values: Data): Int32Array {
  return values.type === "object"
    ? rowRange(0, values.length)
    : sortRows([{ data: values }], values.length, verb);
}

/**
 * The column's distinct values in ascending order. More than `most` is an error. Text on an axis keeps its order of
 * first appearance, so month names stay in order. Text in a legend is sorted, so a value has the same colour in every
 * chart. So is text from a database, whose rows have no order.
 */
export function categoriesOf(
  request: Request,
  source: ChannelColumn,
  most: number,
  guide: "axis" | "legend",
): Categories {
  const { data, title } = source;
  const groups = groupRows([data], data.length);
  if (groups.count > most)
    throw tooMany(request, source, groups.count, "Filter the rows, or add a coarser column.");
  const values = take(data, groups.firstRows);
  const order =
    guide === "axis" && data.type === "string" && !hasOwnOrder(data) && !request.reduced
      ? rowRange(0, values.length)
      : ascending(request.verb, values);
  const ranks = new Int32Array(groups.count);
  order.forEach((group, rank) => (ranks[group] = rank));
  const ids = allocate(Int32Array, data.length);
  for (let i = 0; i < ids.length; i++) ids[i] = ranks[groups.ids[i]];
  return { ids, count: groups.count, title, labels: labelsOf(take(values, order)), ordered: isOrdered(data) };
}

export function colorsOf(request: Request): Categories | undefined {
  const source = request.optional("color");
  return source && categoriesOf(request, source, MOST_COLORS, "legend");
}

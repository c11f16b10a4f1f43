import { cellReader } from "../../engine/values/cells.js";
import type { Data } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { rowRange, take } from "../../storage/take.js";
import { groupRows } from "../../engine/keys/groups.js";
import { sortRows } from "../../engine/keys/sort-rows.js";
import { thousands, unmistakable } from "../cell-text.js";
import { preview } from "../preview.js";
import { harmlessKey } from "./encodings.js";
import type { Request, Source } from "./request.js";

/** A division of the rows along one channel. */
export interface Division {
  /** For each row its part, from 0 up to `count`, or -1 if it has no place. */
  readonly ids: Int32Array;
  readonly count: number;
}

/** The different values of a column. Null is one of them. */
export interface Categories extends Division {
  readonly title: string;
  readonly labels: readonly string[];
  /** Whether they are numbers or dates, whose order means something. */
  readonly ordered: boolean;
}

export const MOST_COLORS: number = 100;

export function isOrdered({ type }: Data): boolean {
  return type !== "string" && type !== "boolean" && type !== "object";
}

/** Labels that differ wherever the values do, since Vega tells categories apart by them. */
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

export function tooMany(request: Request, { path }: Source, count: number, hint: string): TypeframeError {
  const problem = `${showPath(path)} has ${thousands(count)} different values, too many to tell apart`;
  return new TypeframeError(request.verb, problem, { hint, path });
}

/** Positions of the values in ascending order, nulls last. Mixed values have no order, and stay as they come. */
export function ascending(verb: string, values: Data): Int32Array {
  return values.type === "object"
    ? rowRange(0, values.length)
    : sortRows([{ data: values }], values.length, verb);
}

/**
 * The column's values in ascending order. More than `most` are an error. Text on an axis stays as it comes, which keeps
 * the names of months in order; in a legend it is sorted, so that a value has the same colour from chart to chart.
 */
export function categoriesOf(
  request: Request,
  source: Source,
  most: number,
  guide: "axis" | "legend",
): Categories {
  const { data, title } = source;
  const groups = groupRows([data], data.length);
  if (groups.count > most)
    throw tooMany(request, source, groups.count, "Filter the rows, or add a coarser column.");
  const values = take(data, groups.firstRows);
  const order =
    guide === "axis" && data.type === "string" ? rowRange(0, values.length) : ascending(request.verb, values);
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

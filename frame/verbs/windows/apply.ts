import { insertColumns } from "../columns/place.js";
import { requireName } from "../../messages/arguments.js";
import { isColumn, locate } from "../../handles/column.js";
import type { Data } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { dataOf, wrap, wrapFrame } from "../../handles/frame.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { type Located, withColumn } from "../../storage/tree.js";
import type { AnyColumn, AnyFrame } from "../../handles/types.js";
import { groupedOf, isGroupBy } from "../grouping/handle.js";
import type { AnyGroupBy } from "../grouping/types.js";
import { asAddends } from "../../engine/statistics/as-numbers.js";
import type { Runs } from "../../engine/series/timeline.js";
import { type Options, requireKnownOptions, splitArguments } from "../statistics/settings.js";
import { columnsFor } from "../statistics/several-columns.js";
import { type Need, requireSuitable } from "../statistics/suitability.js";

export type WindowReceiver = AnyColumn | AnyFrame | AnyGroupBy;

/**
 * Computes a column from one whose groups lie one after another: run `r` is the rows from `offsets[r]` up to
 * `offsets[r + 1]`. `rows` tells where each row was before, if they were moved.
 */
export type WindowFunction = (column: Located, offsets: Int32Array, rows?: Int32Array) => Data;

/** A verb that works along the rows. */
export interface WindowVerb {
  readonly need: Need;
  readonly options: readonly string[];
  /** Checks the options' values. */
  prepare(options: Options): WindowFunction;
}

function inEachGroup(compute: WindowFunction, column: Located, runs: Runs | undefined): Data {
  if (!runs?.rows) return compute(column, runs?.offsets ?? Int32Array.of(0, column.data.length));
  const { offsets, rows } = runs;
  const back = allocate(Int32Array, rows.length);
  for (let i = 0; i < rows.length; i++) back[rows[i]] = i;
  return take(compute({ ...column, data: take(column.data, rows) }, offsets, rows), back);
}

/** A column gives a column. A frame, grouped or not, gives a frame with its rows in their first order. `runs` replaces the groups' own order of rows. */
export function applyWindow(
  verb: string,
  definition: WindowVerb,
  host: WindowReceiver,
  args: readonly unknown[],
  runs?: Runs,
): unknown {
  const { need, options: known } = definition;
  const [selection, given] = splitArguments(args.filter((arg) => arg !== undefined || !isColumn(host)));
  if (isColumn(host)) {
    const options = requireKnownOptions(verb, selection[0] ?? given, known);
    const column = locate(host);
    requireSuitable(verb, need, column);
    const data = need === "addends" ? asAddends(column.data) : column.data;
    return wrap(inEachGroup(definition.prepare(options), { ...column, data }, undefined), column.path);
  }
  const options = requireKnownOptions(verb, given, [...known, "into"]);
  const compute = definition.prepare(options);
  const { data, groups, keyPaths } = isGroupBy(host)
    ? groupedOf(host)
    : { data: dataOf(host), groups: null, keyPaths: [] };
  const columns = columnsFor(verb, need, data, selection, keyPaths);
  if (options.into !== undefined && columns.length !== 1) {
    throw new TypeframeError(verb, `"into" names one result, but ${columns.length} columns were selected`);
  }
  const results = columns.map((column) => inEachGroup(compute, column, runs ?? groups?.layout));
  return wrapFrame(
    options.into === undefined
      ? columns.reduce((frame, { path }, k) => withColumn(verb, frame, path, results[k]), data)
      : insertColumns(verb, data, [], [{ name: requireName(verb, options.into), data: results[0] }]),
  );
}

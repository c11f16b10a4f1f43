import { cellReader } from "../../engine/values/cells.js";
import { isColumn, locate } from "../../handles/column.js";
import { concatData } from "../../engine/values/concat.js";
import type { Data, GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { freeName, groupOf } from "../../storage/tree.js";
import type { AnyColumn, AnyFrame } from "../../handles/types.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Division } from "../../engine/statistics/blocks.js";
import { correlations } from "../../engine/statistics/correlation.js";
import { type Options, readFlag, requireKnownOptions, splitArguments } from "./settings.js";
import { columnsFor } from "./several-columns.js";
import { requireSuitable } from "./suitability.js";
import { type Divided, groupTableOf } from "./tables.js";
import { emptyData } from "../../storage/empty.js";

function skipsNaN(verb: string, options: unknown, extraOptions: readonly string[] = []): boolean {
  return readFlag(verb, requireKnownOptions(verb, options, ["skipNaN", ...extraOptions]), "skipNaN");
}

function ofPair(data: GroupData, selection: readonly unknown[], groups: Division, skipNaN: boolean): Data {
  // One argument at a time, so that a column may be paired with itself.
  const columns = selection.flatMap((each) => resolveColumns("corr", data, each));
  if (columns.length !== 2) {
    throw new TypeframeError("corr", `expected two columns, but ${columns.length} were selected`, {
      hint: "For a table of every pair of a frame's columns, use corrFor(...).",
    });
  }
  for (const column of columns) requireSuitable("corr", "numbers", column);
  return correlations(columns[0].data, columns[1].data, groups, skipNaN);
}

function matrix(verb: string, data: GroupData, selection: readonly unknown[], options: Options): AnyFrame {
  const skipNaN = skipsNaN(verb, options);
  const columns = columnsFor(verb, "numbers", data, selection);
  const upper = columns.map((a, i) =>
    columns.slice(i).map((b) => correlations(a.data, b.data, null, skipNaN)),
  );
  const results = columns.map((column, i) => ({
    ...column,
    data: concatData(columns.map((_, j) => upper[Math.min(i, j)][Math.abs(i - j)])),
  }));
  const names = columns.map(({ name }) => name);
  const labels = {
    name: freeName("column", new Set(names)),
    data: names.length > 0 ? dataFromValues(verb, names) : emptyData({ type: "string", nullable: false }),
  };
  return wrapFrame(groupOf(verb, [labels, ...results], columns.length));
}

export const columnCorr: object = {
  corr(this: AnyColumn, other: unknown, options?: unknown): unknown {
    if (!isColumn(other)) throw new TypeframeError("corr", `expected a column, but got ${showValue(other)}`);
    if (other.length !== this.length) {
      throw new TypeframeError("corr", `the columns differ in length: ${this.length} and ${other.length}`);
    }
    const [first, second] = [locate(this), locate(other)];
    for (const column of [first, second]) requireSuitable("corr", "numbers", column);
    return cellReader(correlations(first.data, second.data, null, skipsNaN("corr", options)))(0);
  },
};

export const frameCorr: object = {
  corr(this: AnyFrame, ...args: unknown[]): unknown {
    const [selection, options] = splitArguments(args);
    if (selection.length === 0) return matrix("corr", dataOf(this), selection, options);
    return cellReader(ofPair(dataOf(this), selection, null, skipsNaN("corr", options)))(0);
  },
  corrFor(this: AnyFrame, ...args: unknown[]): AnyFrame {
    return matrix("corrFor", dataOf(this), ...splitArguments(args));
  },
};

export const tableCorr: object = {
  corr(this: Divided, ...args: unknown[]): AnyFrame {
    const table = groupTableOf(this);
    const [selection, options] = splitArguments(args);
    const cells = ofPair(table.data, selection, table.groups, skipsNaN("corr", options, table.options));
    return table.one("corr", { name: "corr" }, cells, options);
  },
};

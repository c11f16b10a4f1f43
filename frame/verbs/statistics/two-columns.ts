import { cellReader } from "../../engine/values/cells.js";
import { isColumn, locate } from "../../handles/column.js";
import { concatData } from "../../engine/values/concat.js";
import type { Data, GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { freeName, groupOf, type Located } from "../../storage/tree.js";
import type { AnyColumn, AnyFrame } from "../../handles/types.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Division } from "../../engine/statistics/blocks.js";
import { correlations, covariances, rankCorrelations } from "../../engine/statistics/correlation.js";
import { type Options, readSettings, requireKnownOptions, splitArguments } from "./settings.js";
import { columnsFor } from "./several-columns.js";
import { requireSuitable } from "./suitability.js";
import { type Divided, groupTableOf } from "./tables.js";
import { emptyData } from "../../storage/empty.js";
import type { Implementation } from "../../handles/methods.js";
import type { ColumnStatistics, FrameStatistics, GroupStatistics } from "./methods.js";
import { weightedMeans } from "../../engine/statistics/weighted-means.js";
import { requireOneOf } from "../../messages/arguments.js";
import { adviseOnNaN } from "./advice.js";
import { methodsFor } from "./catalogue.js";

type OfPair = (first: Data, second: Data, groups: Division) => Data;

const OPTIONS = { corr: ["skipNaN", "method"], cov: ["skipNaN", "ddof"], weightedMean: ["skipNaN"] };
type PairName = keyof typeof OPTIONS;
const NAMES = Object.keys(OPTIONS) as PairName[];

function preparePair(
  verb: string,
  name: PairName,
  given: unknown,
  extraOptions: readonly string[] = [],
): OfPair {
  const options = requireKnownOptions(verb, given, [...OPTIONS[name], ...extraOptions]);
  const { skipNaN, ddof } = readSettings(verb, options, 0);
  const method = requireOneOf(verb, "method", options.method ?? "pearson", ["pearson", "spearman"]);
  const compute = {
    corr: method === "pearson" ? correlations : rankCorrelations,
    cov: covariances,
    weightedMean: weightedMeans,
  }[name];
  return (a, b, groups) => adviseOnNaN(verb, compute(a, b, groups, skipNaN, ddof), a, b);
}

function requirePair(name: PairName, columns: readonly Located[]): [Data, Data] {
  if (columns.length !== 2) {
    throw new TypeframeError(name, `expected two columns, but ${columns.length} were selected`, {
      hint:
        name === "weightedMean"
          ? 'Name the values and then the weights, as in weightedMean("price", "qty").'
          : `For a table of every pair of a frame's columns, use ${name}For(...).`,
    });
  }
  for (const column of columns) requireSuitable(name, "numbers", column);
  return [columns[0].data, columns[1].data];
}

/** Resolves one argument at a time, so that a column may be paired with itself. */
function selectPair(name: PairName, data: GroupData, selection: readonly unknown[]): [Data, Data] {
  return requirePair(
    name,
    selection.flatMap((each) => resolveColumns(name, data, each)),
  );
}

function matrix(
  verb: string,
  name: PairName,
  data: GroupData,
  selection: readonly unknown[],
  options: Options,
): AnyFrame {
  const compute = preparePair(verb, name, options);
  const columns = columnsFor(verb, "numbers", data, selection);
  const upper = columns.map((a, i) => columns.slice(i).map((b) => compute(a.data, b.data, null)));
  const results = columns.map((column, i) => ({
    ...column,
    data: concatData(columns.map((_, j) => upper[Math.min(i, j)][Math.abs(i - j)])),
  }));
  const names = columns.map((column) => column.name);
  const labels = {
    name: freeName("column", new Set(names)),
    data: names.length > 0 ? dataFromValues(verb, names) : emptyData({ type: "string", nullable: false }),
  };
  return wrapFrame(groupOf(verb, [labels, ...results], columns.length));
}

export const columnPairs: Implementation<Pick<ColumnStatistics, PairName>> = methodsFor(
  NAMES,
  "",
  (verb, name) =>
    function (this: AnyColumn, other: unknown, options?: unknown): unknown {
      if (!isColumn(other)) throw new TypeframeError(verb, `expected a column, but got ${showValue(other)}`);
      if (other.length !== this.length) {
        throw new TypeframeError(verb, `the columns differ in length: ${this.length} and ${other.length}`);
      }
      const pair = requirePair(name, [locate(this), locate(other)]);
      return cellReader(preparePair(verb, name, options)(...pair, null))(0);
    },
);

export const framePairs: Implementation<Pick<FrameStatistics, PairName | "corrFor" | "covFor">> = {
  ...methodsFor(
    NAMES,
    "",
    (verb, name) =>
      function (this: AnyFrame, ...args: unknown[]): unknown {
        const [selection, options] = splitArguments(args);
        if (selection.length === 0 && name !== "weightedMean")
          return matrix(verb, name, dataOf(this), selection, options);
        return cellReader(
          preparePair(verb, name, options)(...selectPair(name, dataOf(this), selection), null),
        )(0);
      },
  ),
  ...methodsFor(
    ["corr", "cov"],
    "For",
    (verb, name) =>
      function (this: AnyFrame, ...args: unknown[]): AnyFrame {
        return matrix(verb, name, dataOf(this), ...splitArguments(args));
      },
  ),
};

export const tablePairs: Implementation<Pick<GroupStatistics, PairName>> = methodsFor(
  NAMES,
  "",
  (verb, name) =>
    function (this: Divided, ...args: unknown[]): AnyFrame {
      const table = groupTableOf(this);
      const [selection, options] = splitArguments(args);
      const compute = preparePair(verb, name, options, table.options);
      return table.one(
        verb,
        { name },
        compute(...selectPair(name, table.data, selection), table.groups),
        options,
      );
    },
);

// What the methods of a group and of its columns share, when they run for all groups at once.
import type { AnyNode } from "acorn";
import { groupRows } from "../../engine/keys/groups.js";
import type { Expr } from "../../expr/tree.js";
import { dataOf } from "../../handles/frame.js";
import { type Data, groupData, type GroupData, intData } from "../../storage/data.js";
import { take } from "../../storage/take.js";
import type { GroupArguments } from "./group-arguments.js";
import { type InGroups, needed } from "./group-reader.js";
import { wrapGroupBy } from "./handle.js";

export type Method = (args: GroupArguments, name: string) => Expr;

/** Methods by name. A call with more arguments than `most` is not read. */
export type MethodTable = ReadonlyMap<string, { readonly most: number; readonly run: Method }>;

export function methodTable(
  rows: readonly (readonly [names: string, most: number, run: Method])[],
): MethodTable {
  return new Map(
    rows.flatMap(([names, most, run]) => names.split(" ").map((name) => [name, { most, run }] as const)),
  );
}

export const STATISTICS = "countDistinct sum mean std variance min max median percentile quantile";

export const PAIRS = "corr cov weightedMean";

/** How many arguments of a statistic come before its columns. */
export function levelCount(name: string): number {
  return Number(name === "percentile" || name === "quantile");
}

/** A column of plain values. The cells of an `object` column may suit a method in each group, but not in all together. */
export function flatOnly(data: Data): Data {
  return needed("values" in data && data.type !== "object" && data);
}

/** Calls a method of a grouped frame without keys, and gives the columns of its result. */
export function onGrouped(
  { data, groups }: InGroups,
  name: string,
  args: readonly unknown[],
): readonly Data[] {
  const keys = groupData([], [], groups.count);
  const grouped = wrapGroupBy({ data, groups, keys, keyPaths: [], computedKeys: [] });
  return dataOf(Reflect.get(grouped, name).apply(grouped, args)).columns;
}

/** A statistic or a window of some columns, from the method of that name on a grouped frame. */
export function ofColumns(
  args: GroupArguments,
  name: string,
  columns: readonly Data[],
  nodes: readonly AnyNode[],
): Data {
  const { groups } = args.parts;
  const rest = nodes.map((node) => args.constant(node));
  const levels = rest.splice(0, levelCount(name));
  // A column's method takes a distance or options there, and has no option `into`.
  const fits = (arg: unknown): boolean =>
    typeof arg === "number" || (arg?.constructor === Object && !("into" in Object(arg)));
  needed(rest.length <= 1 && rest.every(fits));
  const names = columns.map((_, k) => `${k}`);
  const data: GroupData = groupData(names, columns.map(flatOnly), groups.ids.length);
  return onGrouped({ data, groups }, name, [...levels, ...names, ...rest])[0];
}

/** Each group with only these rows, in this order. */
export function keeping({ reader, parts }: Pick<GroupArguments, "reader" | "parts">, rows: Int32Array): Expr {
  return reader.parts({ data: take(parts.data, rows), groups: parts.groups.among(rows) });
}

/** In each group, the first row with each different value of the keys. */
export function distinctRows({ groups: { ids } }: InGroups<Data>, keys: readonly Data[]): Int32Array {
  return groupRows([intData(ids), ...keys], ids.length).firstRows;
}

/** Each group's row or cell at a position, which every group has to have. */
export function atPosition(args: GroupArguments): Expr {
  const { data, groups } = args.parts;
  const position = args.constant(args.nodes[0]) as number;
  needed(Number.isInteger(position) && groups.sizes.every((size) => position >= -size && position < size));
  const { offsets, rows } = groups.layout;
  const starts = position < 0 ? offsets.subarray(1) : offsets.subarray(0, -1);
  return args.reader.value(
    take(
      data,
      starts.map((start) => rows[start + position]),
    ),
  );
}

export function countPassing(args: GroupArguments): Expr {
  return args.reader.value(intData(args.parts.groups.among(args.matching(args.nodes[0])).sizes));
}

export function keepPassing(args: GroupArguments, name: string): Expr {
  return keeping(args, args.matching(args.nodes[0], name === "filter"));
}

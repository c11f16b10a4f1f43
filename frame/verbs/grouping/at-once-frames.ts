// The methods of a group, each run for all groups at once.
import type { AnyNode } from "acorn";
import { sortRows } from "../../engine/keys/sort-rows.js";
import { fixedKey } from "../../expr/parse.js";
import type { Expr } from "../../expr/tree.js";
import { groupData, type GroupData, intData, type IntData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { rowRange, takeOrNull } from "../../storage/take.js";
import { groupOf, type Located } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";
import { rowsWhere } from "../columns/change.js";
import { insertColumns } from "../columns/place.js";
import { resolveColumns } from "../selectors/resolve.js";
import {
  atPosition,
  countPassing,
  distinctRows,
  flatOnly,
  keeping,
  keepPassing,
  levelCount,
  type MethodTable,
  methodTable,
  ofColumns,
  onGrouped,
  PAIRS,
  STATISTICS,
} from "./at-once-steps.js";
import type { GroupArguments } from "./group-arguments.js";
import { needed } from "./group-reader.js";

function statistic(args: GroupArguments, name: string): Expr {
  const { nodes } = args;
  const from = levelCount(name);
  const to = nodes.at(-1)?.type === "ObjectExpression" ? nodes.length - 1 : nodes.length;
  const columns = args.columns(nodes.slice(from, to));
  needed(columns.length === (PAIRS.split(" ").includes(name) ? 2 : 1) || name === "countDistinct");
  return args.reader.value(ofColumns(args, name, columns, nodes.toSpliced(from, to - from)));
}

function statisticOf(args: GroupArguments, name: string): Expr {
  const [callback, ...options] = args.nodes;
  return args.reader.value(ofColumns(args, name.replace(/Of$/, ""), [args.computed(callback)], options));
}

function count(args: GroupArguments, name: string): Expr {
  if (args.nodes.length === 0) return args.reader.value(intData(args.parts.groups.sizes));
  return args.isFunction(args.nodes[0]) ? countPassing(args) : statistic(args, name);
}

function extremeRow(args: GroupArguments, name: string): Expr {
  const { reader, parts, nodes } = args;
  const key = flatOnly(args.isFunction(nodes[0]) ? args.computed(nodes[0]) : args.columns(nodes)[0]);
  const data = groupData(["key", "row"], [key, intData(rowRange(0, key.length))], key.length);
  const [, found] = onGrouped({ ...parts, data }, name, ["key"]);
  const rows = allocate(Int32Array, reader.count).fill(-1);
  for (const row of (found as IntData).values) rows[parts.groups.ids[row]] = row;
  return reader.value(takeOrNull(parts.data, rows));
}

function endRow(args: GroupArguments, name: string): Expr {
  const { reader, parts, nodes } = args;
  const rows = parts.groups.endRows(
    name.startsWith("first"),
    nodes.length > 0 ? args.matching(nodes[0]) : undefined,
  );
  needed(name.endsWith("OrNull") || !rows.includes(-1));
  return reader.value(takeOrNull(parts.data, rows));
}

function dropNulls(args: GroupArguments): Expr {
  const columns = args.columns(args.nodes);
  const isWhole = (row: number): boolean => columns.every(({ validity }) => isValid(validity, row));
  return keeping(args, rowsWhere(args.parts.data.length, isWhole));
}

/** A stable sort of all rows leaves each group's rows in the order that its own sort would. */
function sort(args: GroupArguments, name: string): Expr {
  const keys = args.allKeys().map(({ data, descending }) => ({
    data: flatOnly(data),
    descending: descending || name === "sortByDesc",
  }));
  return keeping(args, sortRows(keys, args.parts.data.length));
}

function ends(args: GroupArguments, name: string): Expr {
  const { groups } = args.parts;
  const most = args.nodes.length > 0 ? (args.constant(args.nodes[0]) as number) : 5;
  needed(Number.isInteger(most) && most >= 0);
  const [{ ids, sizes }, positions] = [groups, groups.positions()];
  const fromEnd = (row: number): number =>
    name === "head" ? positions[row] : sizes[ids[row]] - 1 - positions[row];
  return keeping(
    args,
    rowsWhere(ids.length, (row) => fromEnd(row) < most),
  );
}

function named(args: GroupArguments, verb: string): Located[] {
  const names = args.nodes.map((node) => args.constant(node));
  needed(names.length > 0 && names.every((name) => typeof name === "string"));
  return resolveColumns(verb, args.parts.data as GroupData, names);
}

function select(args: GroupArguments, name: string): Expr {
  const { reader, nodes } = args;
  const whole = args.parts.data as GroupData;
  const data =
    name === "distinct" && nodes.length === 0 ? whole : groupOf(name, named(args, name), whole.length);
  const parts = { ...args.parts, data };
  return name === "select"
    ? reader.parts(parts)
    : keeping({ reader, parts }, distinctRows(parts, data.columns));
}

function add(args: GroupArguments): Expr {
  const [first, second] = args.nodes;
  const sourceOf = (field: AnyNode): readonly [unknown, AnyNode] =>
    needed(
      field.type === "Property" &&
        field.kind === "init" &&
        ([fixedKey(field.key, field), field.value] as const),
    );
  const sources =
    first.type === "ObjectExpression"
      ? first.properties.map(sourceOf)
      : [[args.constant(first), second] as const];
  needed((first.type === "ObjectExpression") === (second === undefined));
  const columns = sources.map(([name, node]) => ({
    name: needed(typeof name === "string" && name),
    data: args.computed(node),
  }));
  return args.reader.parts({
    ...args.parts,
    data: insertColumns("add", args.parts.data as GroupData, [], columns),
  });
}

export const FRAME_METHODS: MethodTable = methodTable([
  [STATISTICS, Infinity, statistic],
  ["sumOf meanOf minOf maxOf medianOf stdOf", 2, statisticOf],
  [PAIRS, 3, statistic],
  ["count", 1, count],
  ["row", 1, atPosition],
  ["minBy maxBy", 1, extremeRow],
  ["first last firstOrNull lastOrNull", 1, endRow],
  ["filter drop", 1, keepPassing],
  ["dropNulls", Infinity, dropNulls],
  ["sortBy sortByDesc", Infinity, sort],
  ["reverse", 0, (args) => keeping(args, rowRange(0, args.parts.data.length).reverse())],
  ["head tail", 1, ends],
  [
    "distinctBy",
    Infinity,
    (args) =>
      keeping(
        args,
        distinctRows(
          args.parts,
          args.allKeys().map(({ data }) => data),
        ),
      ),
  ],
  ["distinct select", Infinity, select],
  ["add", 2, add],
  ["col", 1, (args) => args.reader.parts({ ...args.parts, data: flatOnly(named(args, "col")[0].data) })],
]);

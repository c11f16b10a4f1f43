// The methods of a group's column, each run for all groups at once.
import type { Expr } from "../../expr/tree.js";
import type { Data } from "../../storage/data.js";
import { takeOrNull } from "../../storage/take.js";
import {
  countPassing,
  distinctRows,
  flatOnly,
  keeping,
  keepPassing,
  type MethodTable,
  methodTable,
  ofColumns,
  STATISTICS,
} from "./at-once-steps.js";
import type { GroupArguments } from "./group-arguments.js";

function withCells({ reader, parts }: GroupArguments, data: Data): Expr {
  return reader.parts({ ...parts, data: flatOnly(data) });
}

function statistic(args: GroupArguments, name: string): Expr {
  return args.reader.value(ofColumns(args, name, [args.parts.data], args.nodes));
}

function alongRows(args: GroupArguments, name: string): Expr {
  return withCells(args, ofColumns(args, name, [args.parts.data], args.nodes));
}

function endCell({ reader, parts }: GroupArguments, name: string): Expr {
  return reader.value(takeOrNull(flatOnly(parts.data), parts.groups.endRows(name === "first")));
}

export const COLUMN_METHODS: MethodTable = methodTable([
  [STATISTICS, 2, statistic],
  ["mode any all", 0, statistic],
  ["count", 1, (args, name) => (args.nodes.length > 0 ? countPassing(args) : statistic(args, name))],
  ["cumSum cumProd cumMin cumMax lag lead diff pctChange rank", 1, alongRows],
  ["first last", 0, endCell],
  ["filter", 1, keepPassing],
  ["map", 1, (args) => withCells(args, args.computed(args.nodes[0]))],
  ["distinct", 0, (args) => keeping(args, distinctRows(args.parts, [args.parts.data]))],
  ["toArray", 0, ({ reader, parts }) => reader.cellsOf({ ...parts, data: flatOnly(parts.data) })],
]);

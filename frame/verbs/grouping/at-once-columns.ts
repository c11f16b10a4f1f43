// The methods of a group's column, each run for all groups at once.
import type { Expr } from "../../expr/tree.js";
import { type Data, intData } from "../../storage/data.js";
import { takeOrNull } from "../../storage/take.js";
import {
  atPosition,
  countPassing,
  distinctRows,
  flatOnly,
  keeping,
  keepPassing,
  type MethodTable,
  methodTable,
  ofColumns,
  PAIRS,
  STATISTICS,
} from "./at-once-steps.js";
import type { GroupArguments } from "./group-arguments.js";
import { binary, constant } from "../../expr/operators.js";
import { needed } from "./group-reader.js";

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

function quantifier(args: GroupArguments, name: string): Expr {
  if (args.nodes.length === 0) return statistic(args, name);
  const all = args.reader.value(intData(args.parts.groups.sizes));
  return name === "any"
    ? binary(">", countPassing(args), constant(0))
    : binary("===", countPassing(args), all);
}

/** Only for values that `===` compares as `includes` does. */
function includes(args: GroupArguments): Expr {
  const { reader, parts } = args;
  const value = args.constant(args.nodes[0]);
  const kind = parts.data.type === "int" || parts.data.type === "float" ? "number" : parts.data.type;
  needed(
    ["number", "string", "boolean"].includes(kind) &&
      (value === null || typeof value === kind) &&
      !Number.isNaN(value),
  );
  const over = { ...parts };
  const rows = reader.matching(binary("===", reader.argumentsOf(over)[0], constant(value)), over);
  return binary(">", reader.value(intData(parts.groups.among(rows).sizes)), constant(0));
}

function pair(args: GroupArguments, name: string): Expr {
  const [first, ...options] = args.nodes;
  const other = args.reader.partsOf(args.tree(first));
  const { data } = needed(other?.groups === args.parts.groups && other);
  return args.reader.value(ofColumns(args, name, [args.parts.data, data], options));
}

export const COLUMN_METHODS: MethodTable = methodTable([
  [STATISTICS, 2, statistic],
  ["mode", 0, statistic],
  ["any all", 1, quantifier],
  ["includes", 1, includes],
  [PAIRS, 2, pair],
  ["get", 1, atPosition],
  ["count", 1, (args, name) => (args.nodes.length > 0 ? countPassing(args) : statistic(args, name))],
  ["cumSum cumProd cumMin cumMax lag lead diff pctChange rank", 1, alongRows],
  ["first last", 0, endCell],
  ["filter", 1, keepPassing],
  ["map", 1, (args) => withCells(args, args.computed(args.nodes[0]))],
  ["distinct", 0, (args) => keeping(args, distinctRows(args.parts, [args.parts.data]))],
  ["toArray", 0, ({ reader, parts }) => reader.cellsOf({ ...parts, data: flatOnly(parts.data) })],
]);

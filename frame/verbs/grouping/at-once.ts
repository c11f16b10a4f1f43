// Runs the callbacks of grouped frames for all groups at once. Each function gives nothing if its callback has to be
// called instead: see `group-reader.ts`.
import { CAN_GENERATE_CODE } from "../../engine/rows/specialise.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { cellReader, prepareToReadAll } from "../../engine/values/cells.js";
import { ANYTHING } from "../../expr/expr-type.js";
import type { Callback } from "../../expr/parse.js";
import { readExtended } from "../../expr/read-callback.js";
import type { Expr } from "../../expr/tree.js";
import { type Data, groupData, type GroupData, hasOwnOrder } from "../../storage/data.js";
import { GroupReader, type InGroups, type Methods, needed, type Rows } from "./group-reader.js";
import type { Grouped } from "./handle.js";
import { Results } from "./results.js";
import { COLUMN_METHODS } from "./at-once-columns.js";
import { FRAME_METHODS } from "./at-once-frames.js";
import { GroupArguments } from "./group-arguments.js";
import { isBuiltInMethod } from "../../handles/frame.js";
import { indexOfColumn } from "../../types/lookup.js";
import { isInt } from "../../engine/values/from-values.js";
import { isValid } from "../../storage/validity.js";
import { conditional, letIn } from "../../expr/operators.js";

/** Below this many rows, calling costs less than reading the variables and compiling the loops. */
const WORTH_READING = 2000;

const NO_KEY: Expr = { kind: "unknown", text: "key", reason: "a pivot's cell has no key", type: ANYTHING };

const runMethod: Methods = (reader, parts, name, site) => {
  const { data } = parts;
  const { most, run } = needed((data.type === "group" ? FRAME_METHODS : COLUMN_METHODS).get(name));
  const isColumn = data.type === "group" && !isBuiltInMethod(name) && indexOfColumn(data.names, name) >= 0;
  needed(site.nodes.length <= most && !isColumn);
  return run(new GroupArguments(reader, parts, site), name);
};

function attempt<R>(
  verb: string,
  { data, groups }: InGroups<Data>,
  run: (reader: GroupReader) => R,
): R | undefined {
  if (!CAN_GENERATE_CODE || data.length < WORTH_READING) return undefined;
  try {
    return run(new GroupReader(verb, groups.count, runMethod));
  } catch {
    // If the mistake is the callback's, calling it gives the error with its group.
    return undefined;
  }
}

function groupTree(
  reader: GroupReader,
  over: InGroups,
  keys: GroupData | undefined,
  callback: Callback,
): Expr {
  const args = [reader.parts(over), ...(keys ? [reader.value(keys)] : callback.length === 1 ? [] : [NO_KEY])];
  return readExtended(requireSynchronous(reader.verb, callback), args, reader);
}

function rowTree(reader: GroupReader, over: Rows, callback: Callback): Expr {
  const [row, index] = reader.argumentsOf(over);
  return readExtended(callback, [row, reader.parts(over), index], reader);
}

/** Whether a column's values alone would give it the type that it has. */
function isNarrowest(data: Data): boolean {
  if (data.type === "float")
    return data.values.some((value, row) => !isInt(value) && isValid(data.validity, row));
  if (data.type === "frame")
    return data.items.columns.every((column) => "values" in column && column.type !== "object");
  return ["int", "boolean", "date", "string"].includes(data.type) && !hasOwnOrder(data);
}

/** The column that calling would make of these cells, which knows only their values. */
function asIfCalled(verb: string, data: Data): Data {
  if (data.nullCount < data.length && isNarrowest(data)) return data;
  prepareToReadAll(data);
  const [results, read] = [new Results(data.length), cellReader(data)];
  for (let group = 0; group < data.length; group++) results.set(group, read(group));
  return results.finish(verb);
}

/** The fields of a tree that gives an object literal, each with the constants and conditions that lead to it. */
function fieldsOf(reader: GroupReader, tree: Expr): Record<string, Expr> | undefined {
  const each = (
    fields: Record<string, Expr> | undefined,
    wrap: (field: Expr, name: string) => Expr,
  ): typeof fields =>
    fields && Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, wrap(field, name)]));
  if (tree.kind === "let") {
    const { value, body } = tree;
    const fields = fieldsOf(reader, body);
    return value === body ? fields : each(fields, (field) => letIn(value, reader.asValue(field)));
  }
  if (tree.kind !== "conditional") return reader.fieldsOf(tree);
  const [yes, no] = [fieldsOf(reader, tree.yes), fieldsOf(reader, tree.no)];
  if (!yes || !no || JSON.stringify(Object.keys(yes)) !== JSON.stringify(Object.keys(no))) return undefined;
  return each(yes, (field, name) => conditional(tree.test, reader.asValue(field), reader.asValue(no[name])));
}

function resultOf(reader: GroupReader, tree: Expr): Data {
  const fields = fieldsOf(reader, tree);
  if (!fields) return asIfCalled(reader.verb, reader.column(reader.asValue(tree)));
  const columns = Object.values(fields).map((field) => resultOf(reader, field));
  return groupData(Object.keys(fields), columns, reader.count);
}

/** For each group, the result of a callback of `aggregate`. With "fields", it has to be an object literal. */
export function resultsAtOnce(
  over: InGroups,
  keys: GroupData | undefined,
  callback: Callback,
  wanted: "fields" | "any",
): Data | undefined {
  return attempt("aggregate", over, (reader) => {
    const tree = groupTree(reader, over, keys, callback);
    needed(wanted === "any" || fieldsOf(reader, tree));
    return resultOf(reader, tree);
  });
}

/** The groups that pass a test. */
export function groupsAtOnce(grouped: Grouped, test: Callback): Int32Array | undefined {
  return attempt("filter", grouped, (reader) =>
    reader.matching(groupTree(reader, grouped, grouped.keys, test)),
  );
}

/** For each row, the result of a callback of the row and its group. */
export function columnAtOnce(verb: string, over: Rows, callback: Callback): Data | undefined {
  return attempt(verb, over, (reader) => reader.narrowest(rowTree(reader, over, callback), over));
}

/** The rows that pass a test of the row and its group. */
export function rowsAtOnce(verb: string, over: Rows, test: Callback): Int32Array | undefined {
  return attempt(verb, over, (reader) => reader.matching(rowTree(reader, over, test), over));
}

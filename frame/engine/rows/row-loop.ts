// Where verbs run their row and cell callbacks: from the tree if that is cheaper, or else by calling.
import { readCallback } from "../../expr/read-callback.js";
import type { Callback } from "../../expr/parse.js";
import { type Expr, firstUnknown } from "../../expr/tree.js";
import { requireFunction } from "../../messages/arguments.js";
import type { Data, GroupData } from "../../storage/data.js";
import type { PlainRow } from "../values/cells.js";
import { type Call, rowCaller, rowsByCalling, valuesByCalling } from "./by-calling.js";
import { rowsByTree, valuesByTree } from "./by-tree.js";
import { type Inputs, parametersOf, usedInputs } from "./inputs.js";
import { CAN_GENERATE_CODE } from "./specialise.js";
import { requireSynchronous } from "./synchronous.js";
import { hasCells } from "../../types/column-type.js";

export type RowCallback<R = unknown> = (row: PlainRow, index: number) => R;

/** Reading the variables and compiling a loop take about as long as this many calls on numbers. */
const WORTH_A_TREE = 100_000;
/** The same where each call needs a `Date`, or works on text. */
const WORTH_A_TREE_OF_COSTLY_CELLS = 5000;

function hasCostlyCells(arg: Data | "index"): boolean {
  if (arg === "index") return false;
  return arg.type === "group"
    ? arg.columns.some(hasCostlyCells)
    : arg.type === "string" || hasCells(arg, "Date");
}

/** The callback's tree, if it can run and that is cheaper than calling. */
export function treeToRun({ inputs, callback }: Call): Expr | undefined {
  if (!CAN_GENERATE_CODE || inputs.count < WORTH_A_TREE_OF_COSTLY_CELLS) return undefined;
  if (inputs.count < WORTH_A_TREE && !inputs.args.some(hasCostlyCells)) return undefined;
  const tree = readCallback(callback, parametersOf(inputs));
  return firstUnknown(tree) ? undefined : tree;
}

/** A call whose results are tests, keys or cells. A frame stands for its rows and their positions. */
export function callOver(verb: string, over: GroupData | Inputs, callback: Callback): Call {
  return { verb, callback, inputs: usedInputs(over, requireSynchronous(verb, callback)) };
}

/** The callback's result for every row, as it is. */
export function mapRows<R>(
  verb: string,
  group: GroupData,
  callback: RowCallback<R>,
  allowsPromises: boolean = false,
): R[] {
  if (allowsPromises) requireFunction(verb, "the callback", callback);
  else requireSynchronous(verb, callback);
  const call = { verb, callback, allowsPromises, inputs: usedInputs(group, callback) };
  const tree = treeToRun(call);
  return ((tree && valuesByTree(tree, call.inputs)) ?? valuesByCalling(call)) as R[];
}

/** The positions of the rows for which the callback's result is truthy, or with `wanted` false, falsy. */
export function matchingRows(
  verb: string,
  over: GroupData,
  callback: RowCallback,
  wanted?: boolean,
): Int32Array;
export function matchingRows(verb: string, over: Inputs, callback: Callback): Int32Array;
export function matchingRows(
  verb: string,
  over: GroupData | Inputs,
  callback: Callback,
  wanted: boolean = true,
): Int32Array {
  const call = callOver(verb, over, callback);
  const tree = treeToRun(call);
  return (tree && rowsByTree(tree, call.inputs, wanted)) ?? rowsByCalling(call, wanted);
}

/** The position of the first row, or with `step` -1 the last, that passes; or -1. It looks no further. */
export function findRow(verb: string, group: GroupData, callback: RowCallback, step: 1 | -1 = 1): number {
  const passes = rowCaller(callOver(verb, group, callback));
  for (let i = step === 1 ? 0 : group.length - 1; i >= 0 && i < group.length; i += step)
    if (passes(i)) return i;
  return -1;
}

import type { Callback } from "../../expr/parse.js";
import { type Parameter, readOutline } from "../../expr/read-callback.js";
import { copiedBy, resultType } from "../../expr/result-type.js";
import type { Data, GroupData } from "../../storage/data.js";
import { isTypeless } from "../../storage/object-data.js";
import { take } from "../../storage/take.js";
import { columnByCalling } from "./by-calling.js";
import { columnByTree } from "./by-tree.js";
import { inputAt, type Inputs, parametersOf } from "./inputs.js";
import { callOver, type RowCallback, treeToRun } from "./row-loop.js";
import { widened } from "./widen.js";

/**
 * A column of the callback's results. It has the type of the columns that it copies cells from, and if it has no
 * values, the type of the callback's tree. Otherwise it has the narrowest type that holds the values.
 */
export function computeColumn(verb: string, over: GroupData, callback: RowCallback): Data;
export function computeColumn(verb: string, over: Inputs, callback: Callback): Data;
export function computeColumn(verb: string, over: GroupData | Inputs, callback: Callback): Data {
  const call = callOver(verb, over, callback);
  const { inputs } = call;
  const parameters = parametersOf(inputs);
  // The variables would cost more to read than a small frame costs to compute, and a type must not depend on the size.
  const outline = readOutline(callback, parameters);
  if (outline.kind === "column" && !outline.canThrow) {
    const copied = inputAt(inputs, outline.parameter, outline.path);
    return inputs.rows ? take(copied, inputs.rows) : copied;
  }
  const tree = treeToRun(call);
  const data = (tree && columnByTree(verb, tree, inputs)) ?? columnByCalling(call);
  return inTypeOfCallback(data, callback, parameters);
}

/** A callback's results, in the type that its source asks for where that is wider than their own. */
export function inTypeOfCallback(data: Data, callback: Callback, parameters: readonly Parameter[]): Data {
  if (!isTypeless(data))
    return copiedBy(readOutline(callback, parameters))
      .flatMap(({ type }) => type.schema ?? [])
      .reduce(widened, data);
  const type = resultType(callback, parameters);
  return type ? widened(data, type) : data;
}

import ts from "typescript";
import { listNames } from "../../../frame/types/lookup.js";
import { frameTypeOf } from "../compiler/frame-types.js";
import type { Explanation, WrongCall } from "./explanation.js";
import { accessedName, columnTypeOf, frameBehind, isAccess, pickedCellOf } from "./origins.js";
import { kindOfValue } from "./wording.js";

/** `df.name.mean()` and `df.mean(c => c.name)`. */
export function unsuitableColumn(wrong: WrongCall): Explanation | undefined {
  const { checker, call, code, argument } = wrong;
  const picked = argument && ts.isArrowFunction(argument) ? argument.body : undefined;
  if (picked && isAccess(picked) && pickedCellOf(checker, checker.getTypeAtLocation(picked))) {
    const [name = "", row] = [accessedName(picked), frameBehind(checker, call.expression)?.row];
    const cell = row && columnTypeOf(checker, row, name);
    return cell && unsuitable(wrong, picked, name, cell, []);
  }
  if (!isAccess(call.expression) || (code !== 2684 && (code !== 2769 || argument))) return undefined;
  const owner = call.expression.expression;
  const column = frameTypeOf(checker, checker.getTypeAtLocation(owner));
  const name = isAccess(owner) ? accessedName(owner) : undefined;
  return column?.kind === "column" ? unsuitable(wrong, owner, name, column.carried, []) : undefined;
}

/** `fitting` names the columns that the verb could use. */
export function unsuitable(
  { checker, verb }: WrongCall,
  node: ts.Node,
  name: string | undefined,
  cell: ts.Type,
  fitting: readonly string[],
): Explanation {
  const holds = kindOfValue(checker, cell).many;
  const quoted = JSON.stringify(name ?? "…");
  const lines = [
    `${verb} cannot use ${name === undefined ? "this column" : `the column ${quoted}`}, which holds ${holds}.`,
    fitting.length > 0 ? `Columns that it can use: ${listNames(fitting)}` : undefined,
    holds === "text"
      ? `If the text stands for numbers or dates, convert it first: convert(${quoted}).to("float") or .to("date").`
      : undefined,
  ];
  return { node, lines };
}

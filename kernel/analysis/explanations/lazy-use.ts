// Mistakes with a lazy frame. The way out of most is collect().
import ts from "typescript";
import { framePrototype } from "../../../frame/handles/frame.js";
import { groupByPrototype } from "../../../frame/verbs/grouping/handle.js";
import { frameTypeOf, isLazyType, withoutNull } from "../compiler/frame-types.js";
import { library } from "../compiler/library.js";
import type { Explainer, Explanation, Mistake } from "./explanation.js";
import { frameHabit, groupsHabit } from "./habits.js";
import { respell } from "./misspelt-column.js";
import { type Access, accessAt, accessedName, callOf, columnNamesOf } from "./origins.js";
import { valueAt } from "./schema-mismatch.js";
import { accessText, columnList, nearestName, quoteCode } from "./wording.js";

const noSuchProperty = new Set([2339, 2551, 7053]);
const notAssignable = new Set([2322, 2345, 2739, 2740, 2769]);
const notIterable = 2488;

/** `lazy.transpose()`, `lazy.age`, a loop over a lazy frame, and a lazy frame where rows in memory are needed. */
export const lazyUse: Explainer = (mistake) => {
  const { checker, code, node } = mistake;
  const isLazy = (each: ts.Node): boolean => isLazyType(checker, checker.getTypeAtLocation(each));
  const access = noSuchProperty.has(code) ? accessAt(node) : undefined;
  if (access) return isLazy(access.expression) ? missingFromLazy(mistake, access) : undefined;
  const value = code === notIterable ? node : notAssignable.has(code) ? valueAt(node) : undefined;
  if (!value || !ts.isExpression(value) || !isLazy(value)) return undefined;
  const wanted = checker.getContextualType(value);
  const needsRows =
    wanted && (frameTypeOf(checker, wanted) ? !isLazyType(checker, wanted) : checker.isArrayLikeType(wanted));
  if (code !== notIterable && !needsRows) return undefined;
  const frame = quoteCode(value, "frame");
  const batches =
    code === notIterable ? ` Or take them in batches: for await (const batch of ${frame}).` : "";
  return {
    lines: [
      `${quoteCode(value, "This")} is a lazy frame, whose rows are not in memory.`,
      `Get them with await ${frame}.collect().${batches}`,
    ],
  };
};

function missingFromLazy({ checker, node }: Mistake, access: Access): Explanation {
  const type = withoutNull(checker, checker.getTypeAtLocation(access.expression));
  const found = frameTypeOf(checker, type);
  const isGrouped = found?.kind !== "frame";
  const frame = isGrouped ? "frame" : quoteCode(access.expression, "frame");
  const name = accessedName(access);
  if (name === undefined)
    return { lines: ["A lazy frame has no [ ].", `Get its rows with await ${frame}.collect().`] };
  const isCalled = callOf(access) !== undefined;
  const head = `Property '${name}' does not exist on this ${isGrouped ? "grouped " : ""}lazy frame.`;
  const inMemory = `(await ${frame}.collect())${isGrouped ? ".groupBy(…)" : ""}${accessText(name)}${isCalled ? "(…)" : ""}`;
  const advise = (...lines: (string | undefined)[]): Explanation => ({ lines: [head, ...lines] });

  if (!isGrouped && /^(rowCount|length)$/.test(name))
    return advise(`Count its rows in the engine with await ${frame}.count(), or collect() it first.`);
  if (!isCalled && found && columnNamesOf(found.carried).includes(name))
    return advise(
      `Its columns stay in the engine. Name this one in a verb, or collect() first: ${inMemory}.`,
    );
  // The library puts its verbs on the prototypes as it loads.
  library();
  if (name in (isGrouped ? groupByPrototype : framePrototype))
    return advise(
      `Only a frame in memory has ${name}. Filter or aggregate, and collect() first: ${inMemory}.`,
    );
  const rest = "A lazy frame has only the verbs that SQL can run. For the others, collect() first.";
  const habit = isGrouped ? groupsHabit(name) : frameHabit(name);
  const guess = habit ? undefined : nearestName(name, columnNamesOf(type));
  if (guess === undefined)
    return advise(habit, rest, found && !isCalled ? columnList(found.carried) : undefined);
  const key = ts.isElementAccessExpression(access) ? access.argumentExpression : node;
  return { lines: [`${head} Did you mean '${guess}'?`, rest], fixes: [respell(key, guess)] };
}

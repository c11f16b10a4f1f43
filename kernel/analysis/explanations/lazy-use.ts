// Mistakes with a lazy frame. The way out of most is collect().
import ts from "typescript";
import { columnPrototype } from "../../../frame/handles/column.js";
import { framePrototype } from "../../../frame/handles/frame.js";
import { groupByPrototype } from "../../../frame/verbs/grouping/handle.js";
import { frameTypeOf, isLazyType, withoutNull } from "../compiler/frame-types.js";
import { library } from "../compiler/library.js";
import type { Explainer, Explanation, Mistake } from "./explanation.js";
import { columnHabit, frameHabit, groupsHabit } from "./habits.js";
import { respell } from "./misspelt-column.js";
import { type Access, accessAt, accessedName, callOf, columnNamesOf } from "./origins.js";
import { valueAt } from "./schema-mismatch.js";
import { accessText, nearestName, quoteCode } from "./wording.js";

const noSuchProperty = new Set([2339, 2551, 7053]);
const notAssignable = new Set([2322, 2345, 2739, 2740, 2769]);
const notIterable = 2488;

/** `lazy.transpose()`, `lazy.age.toArray()`, a loop over a lazy frame, and a lazy frame where rows in memory are needed. */
export const lazyUse: Explainer = (mistake) => {
  const { checker, code, node } = mistake;
  const isLazy = (each: ts.Node): boolean => isLazyType(checker, checker.getTypeAtLocation(each));
  const access = noSuchProperty.has(code) ? accessAt(node) : undefined;
  if (access) return isLazy(access.expression) ? missingFromLazy(mistake, access) : undefined;
  const value = code === notIterable ? node : notAssignable.has(code) ? valueAt(node) : undefined;
  if (!value || !ts.isExpression(value) || !isLazy(value)) return undefined;
  if (frameTypeOf(checker, checker.getTypeAtLocation(value))?.kind !== "frame") return undefined;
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

const KINDS = {
  frame: {
    noun: "lazy frame",
    eager: framePrototype,
    habitOf: frameHabit,
    collected: "(await frame.collect())",
  },
  groupBy: {
    noun: "grouped lazy frame",
    eager: groupByPrototype,
    habitOf: groupsHabit,
    collected: "(await frame.collect()).groupBy(…)",
  },
  column: {
    noun: "lazy column",
    eager: columnPrototype,
    habitOf: columnHabit,
    collected: "(await frame.collect()).column",
  },
} as const;

/** It leaves a misspelt column to the explanation that every frame gets. */
function missingFromLazy({ checker, node }: Mistake, access: Access): Explanation | undefined {
  const owner = access.expression;
  const type = withoutNull(checker, checker.getTypeAtLocation(owner));
  const kind = frameTypeOf(checker, type)?.kind ?? "groupBy";
  const { noun, eager, habitOf } = KINDS[kind];
  const frame = quoteCode(owner, "frame");
  const collected =
    kind === "frame"
      ? `(await ${frame}.collect())`
      : kind === "column" && ts.isPropertyAccessExpression(owner)
        ? `(await ${quoteCode(owner.expression, "frame")}.collect()).${owner.name.text}`
        : KINDS[kind].collected;
  const name = accessedName(access);
  if (name === undefined) return { lines: [`A ${noun} has no [ ].`, `Get its rows first: ${collected}.`] };
  const isCalled = callOf(access) !== undefined;
  const head = `Property '${name}' does not exist on this ${noun}.`;
  if (kind !== "groupBy" && /^(rowCount|length)$/.test(name))
    return { lines: [head, `Count in the engine with await ${frame}.count(), or collect() first.`] };
  // The library puts its verbs on the prototypes as it loads.
  library();
  if (name in eager) {
    const inMemory = `${collected}${accessText(name)}${isCalled ? "(…)" : ""}`;
    return {
      lines: [
        head,
        `${name} needs the rows in memory. Filter or aggregate, and collect() first: ${inMemory}.`,
      ],
    };
  }
  if (!isCalled && kind === "frame") return undefined;
  const rest = `A ${noun} has only the verbs that SQL can run. For the others, collect() first.`;
  const habit = habitOf(name);
  const guess = habit ? undefined : nearestName(name, columnNamesOf(type));
  if (guess === undefined) return { lines: [head, habit, rest] };
  const key = ts.isElementAccessExpression(access) ? access.argumentExpression : node;
  return { lines: [`${head} Did you mean '${guess}'?`, rest], fixes: [respell(key, guess)] };
}

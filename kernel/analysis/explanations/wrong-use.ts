import ts from "typescript";
import { frameTypeOf, isGroupType } from "../compiler/frame-types.js";
import type { Explainer, Explanation, Mistake } from "./explanation.js";
import type { Access } from "./origins.js";
import { accessAt, accessedName, callOf, frameBehind } from "./origins.js";
import { valueAt } from "./schema-mismatch.js";
import { kindOfValue, quoteCode } from "./wording.js";

const badIndex = new Set([2538, 7052, 7053]);
const notCallable = new Set([2349, 6234]);
const notIterable = 2488;

/** `df.total = …`, `df[0]`, `df[["a", "b"]]`, `df.rowCount()`, and a loop over what has no items. */
export const wrongUse: Explainer = (mistake) => {
  const { checker, code, node } = mistake;
  if (code === notIterable) return loopAdvice(mistake);
  const access = accessAt(node);
  const owner = access && frameTypeOf(checker, checker.getTypeAtLocation(access.expression));
  if (!access) return undefined;
  if (!owner) return rowUse(mistake, access);
  const [name, frame, { parent }] = [accessedName(access), quoteCode(access.expression, "df"), access];
  const quoted = JSON.stringify(name ?? "a");
  if (ts.isDeleteExpression(parent))
    return {
      lines: [
        "A frame cannot be changed.",
        `${frame}.remove(${quoted}) gives a new frame without the column.`,
      ],
    };
  if (isAssigned(access)) {
    const advice = `add(${quoted}, r => …) gives one with a new column, and update(${quoted}).with(value => …) one with a changed column.`;
    return { lines: ["A frame cannot be changed. Each verb gives a new frame:", advice] };
  }
  if (notCallable.has(code) && callOf(access)) {
    const type = checker.getTypeAtLocation(access);
    const advice =
      name === "plot" ? 'Pick a chart, as in plot.line({ x: "a", y: "b" }).' : "Leave out the parentheses.";
    return { lines: [`${name} is ${kindOfValue(checker, type).one}, not a method. ${advice}`] };
  }
  if (!badIndex.has(code) || name !== undefined || !ts.isElementAccessExpression(access)) return undefined;
  const key = quoteCode(access.argumentExpression);
  if (owner.kind === "column")
    return { lines: [`A column has no [ ]. To get a cell, write ${frame}.get(${key}).`] };
  const advice = new Map([
    ["a number", `To get a row, write ${frame}.row(${key}).`],
    ["an array", `To keep some columns, write ${frame}.select(${key.replace(/^\[|\]$/g, "")}).`],
    ["text", `To get a column by a name that is known only as the cell runs, write ${frame}.col(${key}).`],
  ]).get(kindOfValue(checker, checker.getTypeAtLocation(access.argumentExpression)).one);
  return {
    lines: [
      "The [ ] of a frame takes only a column's name in quotes.",
      advice ?? `To keep some rows, write ${frame}.filter(r => r.a > 1).`,
    ],
  };
};

function loopAdvice({ checker, node }: Mistake): Explanation {
  const type = checker.getTypeAtLocation(node);
  const subject = ts.isArrayBindingPattern(node) ? "This value" : quoteCode(node, "This value");
  const advice =
    frameTypeOf(checker, type)?.kind === "groupBy"
      ? "To visit each group, write map(…) or aggregate(g => …)."
      : "For an object's fields, write Object.entries(…), or take them by name: { a, b }.";
  const kind = kindOfValue(checker, type).one;
  return {
    lines: [
      `${subject} is ${kind}, which has no items to loop over or spread.`,
      kind === "a number" ? undefined : advice,
    ],
  };
}

function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** `r.total = 1` and `r[name]`. */
function rowUse({ checker, code }: Mistake, access: Access): Explanation | undefined {
  const [name, row] = [accessedName(access), access.expression];
  if (code !== 2339 && code !== 7053) return undefined;
  if (!isGroupType(checker, checker.getTypeAtLocation(row)) || !frameBehind(checker, row)) return undefined;
  if (isAssigned(access))
    return {
      lines: [
        "Assigning to a row does not change its frame.",
        `To add a column, write add(${JSON.stringify(name ?? "b")}, r => …).`,
      ],
    };
  if (name !== undefined || !ts.isElementAccessExpression(access)) return undefined;
  const key = quoteCode(access.argumentExpression);
  return {
    lines: [
      `The compiler cannot tell which column ${key} names.`,
      `Write getValue(${quoteCode(row, "r")}, ${key}), which checks the name as it runs.`,
    ],
  };
}

/** A frame or a column where an array or one value is needed, as in `Math.max(df.price)`. */
export const wrongContainer: Explainer = ({ checker, code, node }) => {
  const value = [2322, 2345, 2740, 2769].includes(code) ? valueAt(node) : undefined;
  const kind = value && frameTypeOf(checker, checker.getTypeAtLocation(value))?.kind;
  const wanted = kind && checker.getContextualType(value);
  if (!value || !wanted || kind === "groupBy") return undefined;
  const [needed, shown] = [kindOfValue(checker, wanted).one, quoteCode(value, "This")];
  const head = `${shown} is a whole ${kind}, which is not assignable to ${needed}.`;
  if (needed === "an array") {
    const call = kind === "frame" ? ".toObjects()" : ".toArray()";
    const fix = { title: `Add ${call}`, start: value.end, end: value.end, text: call };
    return { lines: [head, `Write ${quoteCode(value)}${call} to get an array.`], fixes: [fix] };
  }
  if (kind === "frame" || !["a number", "text", "a date", "a boolean"].includes(needed)) return undefined;
  return {
    lines: [
      head,
      `For one value, write a statistic such as ${quoteCode(value)}.max(), or get(0). For each cell, write map(value => …).`,
    ],
  };
};

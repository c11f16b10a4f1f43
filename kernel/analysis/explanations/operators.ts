import ts from "typescript";
import { frameTypeOf, isGroupType } from "../compiler/frame-types.js";
import type { Explainer } from "./explanation.js";
import { accessedName, frameBehind, isAccess, pickedCellOf, verbOf } from "./origins.js";
import { accessText, kindOfValue, quoteCode, usageOf } from "./wording.js";

const badOperand = new Set([2362, 2363, 2365, 2367]);

/** `df.age * 2` and `df.age > 18`: an operator works on one value, not on a column. */
export const wrongOperand: Explainer = (mistake) => {
  const { checker, code, node, stock } = mistake;
  const operation = badOperand.has(code) && (code === 2362 || code === 2363 ? node.parent : node);
  if (!operation || !ts.isBinaryExpression(operation)) return undefined;
  const operands = [operation.left, operation.right];
  const isColumn = (each: ts.Node): boolean =>
    frameTypeOf(checker, checker.getTypeAtLocation(each))?.kind === "column";
  const [column, operator] = [operands.find(isColumn), operation.operatorToken.getText()];
  if (column) {
    const inRow = (each: ts.Node): string =>
      !isColumn(each) ? quoteCode(each) : `r${accessText((isAccess(each) && accessedName(each)) || "a")}`;
    const body = `r => ${operands.map(inRow).join(` ${operator} `)}`;
    const frame = frameBehind(checker, column)?.node;
    const outer =
      ts.isCallExpression(operation.parent) && verbOf(operation.parent) === "add"
        ? operation.parent
        : undefined;
    const name = outer && outer.arguments[0] !== operation ? quoteCode(outer.arguments[0]) : '"result"';
    const verb = /[<>=]/.test(operator) && !outer ? `filter(${body})` : `add(${name}, ${body})`;
    const head = `${quoteCode(column, "This")} is a whole column, and ${operator} works on single values.`;
    return {
      node: operation,
      lines: [head, `Compute row by row: ${frame ? quoteCode(frame, "df") : "df"}.${verb}`],
    };
  }
  const picked = operands.find((each) => pickedCellOf(checker, checker.getTypeAtLocation(each)));
  if (picked)
    return {
      node: operation,
      lines: [
        `${quoteCode(picked)} only picks a column here, so ${operator} cannot compute with it.`,
        computingAdvice(operation),
      ],
    };
  const row = operands.find(
    (each) =>
      ts.isIdentifier(each) &&
      isGroupType(checker, checker.getTypeAtLocation(each)) &&
      frameBehind(checker, each),
  );
  const call = row && ts.findAncestor(row, ts.isCallExpression);
  if (row && call)
    return {
      node: row,
      lines: [`${row.getText()} stands for a whole row here, not for one value.`, usageOf(checker, call)],
    };
  const cell = operands.find((each) => isAccess(each) && frameBehind(checker, each));
  if (!cell) return undefined;
  const kinds = operands.map((each) => kindOfValue(checker, checker.getTypeAtLocation(each)).one);
  const head = `${operands.map((each, i) => `${quoteCode(each)} is ${kinds[i]}`).join(" and ")}, so ${operator} cannot ${/[<>=]/.test(operator) ? "compare" : "combine"} them.`;
  if (kinds.includes("a date")) {
    const advice = kinds.includes("text")
      ? 'Make a date of the text: new Date("2024-01-31"). For equality, write dt.same(a, b).'
      : 'Write dt.diff(later, earlier, "day") or dt.add(date, "1 day").';
    return { node: operation, lines: [head, advice] };
  }
  if (!kinds.includes("text") || !kinds.includes("a number")) return { lines: [stock] };
  return {
    node: operation,
    lines: [
      head,
      'Make a number of the text with Number(…), or of a whole column with convert("a").to("float").',
    ],
  };
};

/** The right spelling of a picker that computes, such as `sum(r => r.qty * r.price)`. */
export function computingAdvice(operation: ts.Node): string {
  const callback = ts.findAncestor(operation, ts.isArrowFunction);
  const call = callback && ts.findAncestor(callback, ts.isCallExpression);
  const verb = call ? verbOf(call) : "";
  const code = callback ? quoteCode(callback, "r => …") : "r => r.a * 2";
  if (/^(sum|mean|min|max|median|std)$/.test(verb)) return `To compute, write ${verb}Of(${code}).`;
  if (verb === "groupBy") return `To compute a key, name it: groupBy({ key: ${code} }).`;
  if (!/^(sort|distinct)By/.test(verb)) return `Add the value as a column first: add("result", ${code}).`;
  return (callback?.parameters.length ?? 0) > 1
    ? `${verb} takes columns, not a comparison: ${verb}("a").`
    : `To compute a key, write ${verb}(expr(${code})).`;
}

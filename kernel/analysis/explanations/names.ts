import ts from "typescript";
import { closest } from "../../../frame/messages/closest.js";
import { frameTypeOf } from "../compiler/frame-types.js";
import { packageOf } from "../compiler/provided.js";
import type { Explainer } from "./explanation.js";
import { replacementFix } from "./explanation.js";
import { globalHabit } from "./habits.js";
import { accessAt, columnNamesOf, frameBehind } from "./origins.js";
import { valueAt } from "./schema-mismatch.js";
import { quoteCode, usageOf } from "./wording.js";

const noSuchName = new Set([2304, 2552, 2693]);
const noSuchModule = 2307;
const usedBeforeDeclared = 2448;
const assignsToImport = 2632;

/** Errors about variables and modules, in a notebook's terms. */
export const wrongName: Explainer = ({ checker, scope, code, node, stock }) => {
  const text = node.getText();
  if (code === assignsToImport && scope.values.has(text))
    return {
      lines: [
        `Cannot assign to '${text}' because it is a constant. Declare it again, or declare it with let.`,
      ],
    };
  if (code === usedBeforeDeclared && scope.values.has(text)) {
    const advice = `This cell declares '${text}' again, which hides the earlier one. Use a new name, or declare it once with let and assign to it.`;
    return { lines: [stock, advice] };
  }
  if (code === noSuchModule && !/^.(\.|\/|node:)/.test(text))
    return { lines: [stock, `To add it, run %install ${packageOf(text.slice(1, -1))}`] };
  if (!noSuchName.has(code)) return undefined;
  const head = code === 2693 ? stock : `Cannot find name '${text}'.`;
  const call = ts.findAncestor(node, (each) => ts.isCallExpression(each) && each.arguments.pos <= node.pos);
  const { parent } = node;
  if (
    call &&
    ts.isCallExpression(call) &&
    parent.parent === call &&
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.getText() === "="
  )
    return {
      lines: [
        `${head} TypeScript has no keyword arguments: options go in an object, as in { ${text}: … }.`,
        usageOf(checker, call),
      ],
    };
  const frame = call && frameBehind(checker, call.getChildAt(0));
  if (frame && columnNamesOf(frame.row).includes(text))
    return {
      lines: [
        head,
        `It is a column: write "${text}" to name it, or r => r.${text} for its value in each row.`,
      ],
    };
  const habit = globalHabit(text);
  if (habit) return { lines: [head, habit] };
  const guess =
    code === 2693
      ? undefined
      : closest(
          text,
          [...scope.names()].filter((name) => name !== text),
        );
  return {
    lines: [guess ? `${head} Did you mean '${guess}'?` : stock],
    fixes: guess ? [replacementFix(node, guess)] : [],
  };
};

/** Any use of a promise of a frame as if it were the frame. */
export const missingAwait: Explainer = ({ checker, node }) => {
  for (const value of [accessAt(node)?.expression, valueAt(node)]) {
    const type = value && checker.getTypeAtLocation(value);
    const awaited = type?.getSymbol()?.name === "Promise" && checker.getAwaitedType(type);
    if (!value || !awaited || !frameTypeOf(checker, awaited)) continue;
    const head = `${quoteCode(value, "This")} is a promise of a frame, not the frame. Is an await missing?`;
    const fix = replacementFix(value, `(await ${value.getText()})`, "Add await");
    return { node: value, lines: [head, `Write (await ${quoteCode(value)}).`], fixes: [fix] };
  }
  return undefined;
};

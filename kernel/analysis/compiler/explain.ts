import ts from "typescript";
import { closest } from "../../../frame/messages/closest.js";
import { packageOf } from "./provided.js";
import type { Draft } from "./draft.js";
import { nodeAt } from "./draft.js";
import { frameTypeOf, mayHaveMore } from "./frame-types.js";
import { misspeltColumn } from "./misspelt-column.js";
import type { Scope } from "./scope.js";

const noSuchName = 2304;
const noSuchModule = 2307;
const usedBeforeDeclared = 2448;
const assignsToImport = 2632;
const noSuchProperty = new Set([2339, 2551, 7053]);

export interface Explainer {
  readonly draft: Draft;
  readonly scope: Scope;
  /** The names of the notebook's frame methods. */
  readonly methods: ReadonlyMap<string, unknown>;
}

/** Puts the compiler's message in a notebook's terms, with the way out where there is one. */
export function explain(
  { draft, scope, methods }: Explainer,
  { code, file, start = 0, length = 0 }: ts.Diagnostic,
  message: string,
): string {
  if (file !== draft.file) return message;
  const text = file.text.slice(start, start + length);
  if (code === assignsToImport && scope.values.has(text)) {
    return `Cannot assign to '${text}' because it is a constant. Declare it again, or declare it with let.`;
  }
  if (code === usedBeforeDeclared && scope.values.has(text)) {
    return `${message}\nThis cell declares '${text}' again, which hides the earlier one. Use a new name, or declare it once with let and assign to it.`;
  }
  if (code === noSuchModule && !/^.(\.|\/|node:)/.test(text)) {
    return `${message}\nTo add it, run %install ${packageOf(text.slice(1, -1))}`;
  }
  if (code === noSuchName) {
    const guess = closest(
      text,
      [...scope.names()].filter((name) => name !== text),
    );
    return guess ? `${message} Did you mean '${guess}'?` : message;
  }
  const node = nodeAt(file, start + length);
  const advice = misspeltColumn(draft.checker, node, message);
  if (advice) return `${message.split("\n")[0]}\n${advice}`;
  const access =
    noSuchProperty.has(code) &&
    ts.findAncestor(
      node,
      (each) => ts.isPropertyAccessExpression(each) || ts.isElementAccessExpression(each),
    );
  if (!access) return message;
  const { checker } = draft;
  const type = checker.getTypeAtLocation(access.expression);
  if (mayHaveMore(checker, type)) {
    return `${message.split("\n")[0]}\nThe compiler cannot know this frame's columns before it exists. The kernel looks at a frame only at the top level of a cell, outside functions, loops and branches, and only if you wrote no type for it.\nHere, declare its schema and cast it: frame.cast<Sale>() or frame.cast(zSale). The command typeframe schema FILE writes both for you.`;
  }
  const frame = frameTypeOf(checker, type);
  if (frame && methods.has(text))
    return `${message}\n'${text}' is a method only of frames that match the schema of its 'this' parameter.`;
  const awaited = checker.getAwaitedType(type);
  return awaited && awaited !== type && frameTypeOf(checker, awaited)
    ? `${message}\nIs an await missing?`
    : message;
}

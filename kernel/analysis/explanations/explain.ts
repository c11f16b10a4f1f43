import ts from "typescript";
import { linksAfter } from "../compiler/chains.js";
import type { Declarations, Draft } from "../compiler/draft.js";
import type { Explainer, Fix, Mistake } from "./explanation.js";
import { hiddenColumn } from "./hidden-column.js";
import { lazyUse } from "./lazy-use.js";
import { missingMember } from "./missing-member.js";
import { missingAwait, wrongName } from "./names.js";
import { wrongOperand } from "./operators.js";
import { accessAt, callOf } from "./origins.js";
import { inPlainWords } from "./plain-words.js";
import { possibleNull } from "./possible-null.js";
import { schemaMismatch } from "./schema-mismatch.js";
import { blamedCall, earlierSlip, wrongArgument } from "./wrong-argument.js";
import { wrongContainer, wrongUse } from "./wrong-use.js";

/** The first that knows a mistake explains it. */
const explainers: readonly Explainer[] = [
  wrongName,
  missingAwait,
  lazyUse,
  hiddenColumn,
  possibleNull,
  wrongOperand,
  wrongUse,
  earlierSlip,
  missingMember,
  schemaMismatch,
  wrongArgument,
  wrongContainer,
];
const implicitAny = new Set([7006, 7031]);

/** An error in a notebook's terms. The places of its fixes are in the draft's file, as its own is. */
export interface Explained extends ts.Diagnostic {
  readonly fixes?: readonly Fix[];
}

/** Rewords the compiler's errors, with the way out of each, and leaves out those that only follow from another. */
export function explainErrors(
  declarations: Declarations,
  draft: Draft,
  errors: readonly ts.Diagnostic[],
): Explained[] {
  const { project, scope, ambient } = declarations;
  const stockOf = (error: ts.Diagnostic): string => ts.flattenDiagnosticMessageText(error.messageText, "\n");
  const mistakes = new Map<ts.Diagnostic, Mistake>();
  for (const error of errors) {
    // The kernel's own errors have no number, and need no rewording.
    const node = error.file === draft.file && error.code !== 0 ? underlined(draft.file, error) : undefined;
    if (node)
      mistakes.set(error, {
        project,
        scope,
        ambient,
        draft,
        checker: draft.checker,
        code: error.code,
        node,
        stock: stockOf(error),
      });
  }
  const explained = new Map<string, Explained>();
  for (const error of errors) {
    const mistake = mistakes.get(error);
    if (mistake && [...mistakes.values()].some((other) => follows(mistake, other))) continue;
    const { lines = [stockOf(error)], node, fixes } = (mistake && firstExplanation(mistake)) ?? {};
    const messageText = inPlainWords(draft, lines.filter((line) => line !== undefined).join("\n"));
    const { start, length } = node ? { start: node.getStart(), length: node.getWidth() } : error;
    explained.set(`${error.file?.fileName}:${start}:${messageText}`, {
      ...error,
      start,
      length,
      messageText,
      fixes,
    });
  }
  return [...explained.values()];
}

function firstExplanation(mistake: Mistake): ReturnType<Explainer> {
  for (const explainer of explainers) {
    const explanation = explainer(mistake);
    if (explanation) return explanation;
  }
  return undefined;
}

/** The innermost node that holds all of an error's text. */
function underlined(file: ts.SourceFile, { start = 0, length = 0 }: ts.Diagnostic): ts.Node | undefined {
  const inside = (node: ts.Node): ts.Node | undefined =>
    node.getStart() <= start && start + length <= node.end
      ? (ts.forEachChild(node, inside) ?? node)
      : undefined;
  return ts.forEachChild(file, inside);
}

/** Whether one error is only a result of another: after a wrong call, the compiler guesses the types of the chain. */
function follows(effect: Mistake, cause: Mistake): boolean {
  if (effect === cause || implicitAny.has(cause.code)) return false;
  const within = (inner: ts.Node, pos: number, end: number): boolean => pos <= inner.pos && inner.end <= end;
  const access = accessAt(cause.node);
  const call = blamedCall(cause) ?? (access && callOf(access));
  if (implicitAny.has(effect.code))
    return (
      ts.findAncestor(effect.node, (each) => ts.isSourceFile(each.parent)) ===
      ts.findAncestor(cause.node, (each) => ts.isSourceFile(each.parent))
    );
  const end = call && linksAfter(call).at(-1)?.end;
  if (call && end !== undefined && within(effect.node, call.end, end)) return true;
  // In a picker that computes, each use of a column as a value is wrong too.
  const isPicker = ts.isArrowFunction(cause.node) && call?.arguments.includes(cause.node);
  if (
    isPicker &&
    effect.node !== cause.node &&
    effect.code === 2345 &&
    within(effect.node, cause.node.pos, cause.node.end)
  )
    return true;
  // A wrong argument may also make its call fail, as in `df.filter(df.age > 18)`.
  const outer = blamedCall(effect) ?? (effect.code === 2538 ? effect.node : undefined);
  const isOperand = (cause.code >= 2362 && cause.code <= 2367) || cause.code === 2304;
  return outer !== undefined && isOperand && within(cause.node, outer.pos, outer.end);
}

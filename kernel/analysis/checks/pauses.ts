import ts from "typescript";
import { isLibraryCall } from "../compiler/chains.js";
import { isDeferred, isFunctionType } from "../compiler/deferred.js";
import { encloses, holds } from "../compiler/diagnostics.js";
import type { Draft } from "../compiler/draft.js";
import { nodeAt } from "../compiler/draft.js";
import { columnsOf, frameTypeOf, isUntyped } from "../compiler/frame-types.js";
import type { Declared } from "../compiler/names.js";
import { declaredNames } from "../compiler/names.js";
import { identifiersIn, refersToTopLevel } from "../compiler/references.js";
import { schemaVerbOf } from "../compiler/schema-syntax.js";
import type { Scope } from "../compiler/scope.js";
import { identifierOf } from "../compiler/written-type.js";
import { isSchemaNameOf, TypeFlow } from "./flow.js";
import type { Pause } from "./plan.js";
import { isHoisted, planStage } from "./plan.js";
import type { Retyping } from "./retyping.js";
import { firstStep } from "./steps.js";

const noSuchName = new Set([2304, 2552]);
const noSuchProperty = new Set([2339, 2551, 7053]);

export interface Pauses {
  /** Where the next stage ends, unless it is the last. */
  readonly pause?: Pause;
  /** The errors that may go away once the kernel has looked at some frame. All others are certain. */
  readonly doubtful: ReadonlySet<ts.Diagnostic>;
}

/** Decides where a cell has to wait for its data. `waiting` are the statements that have not run. */
export function findPauses(
  draft: Draft,
  scope: Scope,
  retyping: Retyping,
  waiting: readonly ts.Statement[],
  errors: readonly ts.Diagnostic[],
): Pauses {
  const flow = new TypeFlow(draft, scope);
  const suspects = errors.map((error) => {
    const node = nodeAt(draft.file, error.start ?? 0);
    const isMisspelt = noSuchName.has(error.code) && !ts.findAncestor(node, ts.isTypeNode);
    return {
      error,
      at: error.start ?? 0,
      isLate: isDeferred(draft, node),
      names: isMisspelt ? undefined : flow.namesBehind(node),
    };
  });
  const doubtful = new Set<ts.Diagnostic>();
  const exact = new Set(scope.watched.keys());
  let first: Pause | undefined;
  for (const statement of waiting) {
    const own = declaredNames(statement).map(({ name }) => name);
    /** Doubts the errors that depend on some names, and tells whether there are any. */
    const doubt = (names: readonly string[], admits = (_: ts.Diagnostic): boolean => true): boolean => {
      const found = suspects.filter(({ error, at, isLate, names: behind }) => {
        const follows = at >= statement.end || (at < statement.pos && (isLate || isHoisted(statement)));
        const depends = (name: string): boolean =>
          [...(behind ?? [])].some((each) => each === name || isSchemaNameOf(each, name));
        return follows && admits(error) && names.some(depends);
      });
      for (const { error } of found) doubtful.add(error);
      return found.length > 0;
    };
    const revealed = retyping.reveals(statement);
    const frames = retyping.frames(statement);
    let isWanted = doubt(revealed ?? []);
    for (const name of own) exact.delete(name);
    for (const frame of frames) {
      if (hasExactColumns(draft, frame, exact)) exact.add(frame.name);
      isWanted =
        doubt([frame.name], (error) => !exact.has(frame.name) || maySharpen(draft, frame, error)) || isWanted;
    }
    // A frame's own variable is looked at anyway. Any other variable would keep a type that lacks the columns.
    const others = declaredNames(statement).filter((each) => !frames.some(({ name }) => name === each.name));
    const keepsUntyped = others.some((each) => holdsUntyped(draft, each));
    const step = keepsUntyped || errors.length > 0 ? firstStep(draft, statement) : undefined;
    if (step) {
      const around = suspects.filter(
        ({ error, names }) => names && holds(statement, error) && !encloses(step.node, error),
      );
      for (const { error } of around) doubtful.add(error);
      if (doubt(others.map(({ name }) => name)) || around.length > 0 || keepsUntyped)
        first ??= { statement, names: own, step };
    }
    if (isWanted || (revealed && statement !== draft.statements.at(-1)))
      first ??= { statement, names: [...(revealed ?? []), ...frames.map(({ name }) => name)] };
  }
  return { pause: hoistedPause(draft, retyping, waiting) ?? first, doubtful };
}

/** A function or an import takes effect from the cell's start, and so do its changes to the code of earlier cells. */
function hoistedPause(draft: Draft, retyping: Retyping, waiting: readonly ts.Statement[]): Pause | undefined {
  const statement = waiting.find((each) => !isHoisted(each));
  const hoisted = waiting.filter(
    (each) => statement && each.pos > statement.pos && isHoisted(each) && retyping.reveals(each),
  );
  if (!statement || hoisted.length === 0) return undefined;
  const pause = { statement, names: hoisted.flatMap((each) => retyping.reveals(each) ?? []), isBefore: true };
  const { run, settled } = planStage(draft, waiting, pause);
  return hoisted.some((each) => run.includes(each) && settled.includes(each)) ? pause : undefined;
}

/** Whether a frame has no columns but those of its type. A function's result or an annotated variable may hide some. */
function hasExactColumns(draft: Draft, { node }: Declared, exact: ReadonlySet<string>): boolean {
  const { checker } = draft;
  const value = (node as ts.VariableDeclaration).initializer;
  const hides = (each: ts.Node): boolean =>
    !ts.isFunctionLike(each) &&
    ((ts.isCallExpression(each) &&
      (!isLibraryCall(checker, each) || schemaVerbOf(checker, each) !== undefined)) ||
      ts.isAssertionExpression(each) ||
      Boolean(ts.forEachChild(each, hides)));
  const isOpaque = (each: ts.Identifier): boolean => {
    const type = checker.getTypeAtLocation(each);
    const isData = frameTypeOf(checker, type) || (type.flags & ts.TypeFlags.Object && !isFunctionType(type));
    return Boolean(isData) && !exact.has(each.text) && refersToTopLevel(draft, each);
  };
  return value !== undefined && !hides(value) && !identifiersIn(value).some(isOpaque);
}

/** Whether an error may be about a union, such as `number | null`, of which the frame holds only a part. */
function maySharpen({ checker }: Draft, frame: Declared, error: ts.Diagnostic): boolean {
  const hasUnion = (type: ts.Type, depth: number): boolean => {
    if (type.isUnion()) return !(type.flags & ts.TypeFlags.Boolean);
    if (depth === 0 || !(type.flags & ts.TypeFlags.StructuredType)) return false;
    const inner = frameTypeOf(checker, type)?.carried ?? type.getNumberIndexType();
    return (inner ? [inner] : columnsOf(type).map((each) => checker.getTypeOfSymbol(each))).some((each) =>
      hasUnion(each, depth - 1),
    );
  };
  const message = ts.flattenDiagnosticMessageText(error.messageText, "\n");
  const isAboutColumnName = noSuchProperty.has(error.code) && !message.includes("\n");
  return (
    !isAboutColumnName &&
    /\bnull\b| \| /.test(message) &&
    hasUnion(checker.getTypeAtLocation(identifierOf(frame)), 4)
  );
}

/** Whether a variable is an array of untyped rows or frames. */
function holdsUntyped({ checker }: Draft, declared: Declared): boolean {
  const item = checker.getTypeAtLocation(identifierOf(declared)).getNumberIndexType();
  return item !== undefined && isUntyped(checker, item);
}

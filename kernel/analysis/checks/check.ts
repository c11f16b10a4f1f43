import ts from "typescript";
import {
  encloses,
  errorAt,
  holds,
  localFileErrors,
  syntaxErrors,
  typeErrors,
} from "../compiler/diagnostics.js";
import type { Declarations, Draft } from "../compiler/draft.js";
import { openAmendedDraft, positionOf } from "../compiler/draft.js";
import type { Declared } from "../compiler/names.js";
import { declaredNames } from "../compiler/names.js";
import { identifiersIn, isInType, refersToTopLevel } from "../compiler/references.js";
import type { Scope } from "../compiler/scope.js";
import type { Explained } from "../explanations/explain.js";
import { explainErrors } from "../explanations/explain.js";
import { findWarnings } from "../warnings/warnings.js";
import type { CellSchemas } from "./cell-schemas.js";
import { findCellSchemas } from "./cell-schemas.js";
import { hiddenMethodErrors } from "./hidden-methods.js";
import { findPauses } from "./pauses.js";
import type { Stage } from "./plan.js";
import { planStage } from "./plan.js";
import { Retyping } from "./retyping.js";

/** What the earlier stages of a cell have dealt with, by position in the cell's text. */
export class StageHistory {
  readonly ran = new Set<number>();
  readonly checked = new Set<number>();
  readonly warned = new Set<number>();
}

/** A stage that may run. */
export interface AcceptedStage {
  readonly draft: Draft;
  readonly stage: Stage;
  readonly schemas: CellSchemas;
  /** The variables of each statement that the hook will look at. */
  readonly frames: ReadonlyMap<ts.Statement, readonly Declared[]>;
  readonly warnings: readonly ts.Diagnostic[];
}

/** A stage with errors. Their messages are final. */
export interface Refused {
  readonly draft: Draft;
  readonly name: "SyntaxError" | "TypeError";
  readonly errors: readonly Explained[];
}

/** Checks the next stage of a cell. `code` is what is left of the cell. */
export function checkStage(
  declarations: Declarations,
  code: string,
  history: StageHistory,
): AcceptedStage | Refused {
  const { project, scope } = declarations;
  const draft = openAmendedDraft(declarations, code);
  const malformed = syntaxErrors(draft);
  if (malformed.length > 0) return { draft, name: "SyntaxError", errors: malformed };

  const retyping = new Retyping(draft, scope);
  const unchecked = draft.statements.filter((each) => !history.checked.has(positionOf(draft, each)));
  const waiting = draft.statements.filter((each) => !history.ran.has(positionOf(draft, each)));
  const found = cellErrors(draft, scope, retyping).filter(
    (error) => !draft.statements.some((each) => holds(each, error) && !unchecked.includes(each)),
  );
  const { pause, doubtful } = findPauses(draft, scope, retyping, waiting, found);
  const inDoubt = unchecked.filter((each) => [...doubtful].some((error) => holds(each, error)));
  const stage = planStage(draft, waiting, pause, inDoubt);
  // No code runs with an error, but for a function that reads a frame which is declared after it.
  const final = [...stage.settled, ...(pause?.step ? [...pause.step.earlier, pause.step.node] : [])];
  const isDue = (error: ts.Diagnostic): boolean =>
    !doubtful.has(error) || final.some((each) => encloses(each, error));
  const schemas = findCellSchemas(project, draft, stage);
  const errors = [...localFileErrors(project, draft), ...found.filter(isDue), ...schemas.errors];
  if (errors.length === 0) {
    const fresh = final.filter((each) => !ts.isStatement(each) || unchecked.includes(each));
    const warnings = findWarnings(draft, fresh).filter(
      ({ start = 0 }) => !history.warned.has(start - draft.offset),
    );
    const frames = new Map(stage.run.map((each) => [each, retyping.frames(each)]));
    return { draft, stage, schemas, frames, warnings };
  }
  return { draft, name: "TypeError", errors: explainErrors(declarations, draft, errors) };
}

/** The compiler's errors in a cell's own text, and each use of a function that is out of date or hidden by a column. */
export function cellErrors(
  draft: Draft,
  scope: Scope,
  retyping = new Retyping(draft, scope),
): ts.Diagnostic[] {
  const own = new Set(draft.statements.flatMap(declaredNames).map(({ name }) => name));
  const outdated = draft.statements.flatMap(identifiersIn).flatMap((node) => {
    const reason = own.has(node.text) ? undefined : scope.values.get(node.text)?.outdated;
    return reason && !isInType(node) && refersToTopLevel(draft, node) ? errorAt(node, reason) : [];
  });
  return [
    ...outdated,
    ...hiddenMethodErrors(draft),
    ...typeErrors(draft).filter((error) => !retyping.excuses(error)),
  ];
}

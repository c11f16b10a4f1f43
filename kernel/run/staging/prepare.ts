import type ts from "typescript";
import {
  localFileErrors,
  reportErrors,
  syntaxErrors,
  typeErrors,
} from "../../analysis/compiler/diagnostics.js";
import type { Draft } from "../../analysis/compiler/draft.js";
import { openDraft, positionOf } from "../../analysis/compiler/draft.js";
import { explain } from "../../analysis/compiler/explain.js";
import { declaredNames } from "../../analysis/compiler/names.js";
import type { Emitted } from "../emit/cell.js";
import { emitCell, hasCode } from "../emit/cell.js";
import type { Failure } from "../evaluator/contract.js";
import type { Written } from "../evaluator/excerpt.js";
import type { Notebook } from "../evaluator/notebook.js";
import type { CellSchemas } from "../hook/cell-schemas.js";
import { findCellSchemas } from "../hook/cell-schemas.js";
import { Retyping } from "../hook/retyping.js";
import type { Stage } from "./plan.js";
import { planStage } from "./plan.js";

/** The positions of the statements that earlier stages of a cell have dealt with. */
export interface Progress {
  readonly ran: Set<number>;
  readonly checked: Set<number>;
}

/** A stage that has passed its checks. */
export interface Prepared {
  readonly draft: Draft;
  readonly stage: Stage;
  readonly schemas: CellSchemas;
  readonly emitted: Emitted;
}

/** Checks and compiles the next stage of a cell. `code` is what is left of it, and nothing changes on an error. */
export function prepare(
  notebook: Notebook,
  source: Written,
  code: string,
  progress: Progress,
): Prepared | { failure: Failure } {
  const { project, scope, variables, hook, ambient } = notebook;
  const draft = openDraft(notebook, code);
  const malformed = syntaxErrors(draft);
  if (malformed.length > 0)
    return { failure: reportErrors(draft, malformed, { name: "SyntaxError", source }) };

  const found = typeErrors(draft);
  const retyping = new Retyping(draft, hook);
  const stage = planStage(draft, (statement) => retyping.reveals(statement), progress.ran);
  const settled = new Set(stage.settled);
  const exempt = draft.statements.filter(
    (each) => !settled.has(each) || progress.checked.has(positionOf(draft, each)),
  );
  const isDue = (error: ts.Diagnostic): boolean =>
    !retyping.excuses(error) &&
    !exempt.some((each) => each.pos <= (error.start ?? 0) && (error.start ?? 0) < each.end);
  const failed = (errors: readonly ts.Diagnostic[]): { failure: Failure } => ({
    failure: reportErrors(draft, errors, {
      name: "TypeError",
      source,
      explain: (error, message) => explain({ draft, scope, methods: ambient.methods }, error, message),
    }),
  });
  const errors = [...localFileErrors(project, draft), ...found.filter(isDue)];
  const schemas = findCellSchemas(project, draft, stage);
  const all = [...errors, ...schemas.errors];
  if (all.length > 0) return failed(all);

  const withCode = draft.statements.filter((each) => hasCode(draft.checker, each));
  const own = new Set(withCode.flatMap(declaredNames).map(({ name }) => name));
  const isVariable = (name: string): boolean => own.has(name) || variables.has(name);
  const emitted = emitCell({
    draft,
    statements: stage.run,
    isVariable,
    schemaCalls: schemas.calls.map(({ call }) => call),
  });
  return { draft, stage, schemas, emitted };
}

import type { Accepted, StageHistory } from "../../analysis/checks/check.js";
import { checkStage } from "../../analysis/checks/check.js";
import { reportErrors } from "../../analysis/compiler/diagnostics.js";
import type { Failure, Written } from "../../analysis/compiler/excerpt.js";
import { declaredNames } from "../../analysis/compiler/names.js";
import type { Emitted } from "../emit/cell.js";
import { emitCell, hasCode } from "../emit/cell.js";
import type { Workspace } from "./workspace.js";

/** A stage that has passed its checks, with its JavaScript. */
export interface Prepared extends Accepted {
  readonly emitted: Emitted;
}

/** Checks and compiles the next stage of a cell. `code` is what is left of it, and nothing changes on an error. */
export function prepare(
  workspace: Workspace,
  source: Written,
  code: string,
  progress: StageHistory,
): Prepared | { failure: Failure } {
  const checked = checkStage(workspace, code, progress);
  if ("errors" in checked)
    return { failure: reportErrors(checked.draft, checked.errors, { name: checked.name, source }) };
  const { draft, stage, schemas } = checked;
  const withCode = draft.statements.filter((each) => hasCode(draft.checker, each));
  const own = new Set(withCode.flatMap(declaredNames).map(({ name }) => name));
  const emitted = emitCell({
    draft,
    statements: stage.run,
    isVariable: (name) => own.has(name) || workspace.variables.has(name),
    schemaCalls: schemas.calls.map(({ call }) => call),
  });
  return { ...checked, emitted };
}

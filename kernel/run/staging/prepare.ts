import type ts from "typescript";
import type { AcceptedStage } from "../../analysis/checks/check.js";
import { checkStage, StageHistory } from "../../analysis/checks/check.js";
import { stepName } from "../../analysis/checks/steps.js";
import { reportErrors } from "../../analysis/compiler/diagnostics.js";
import { positionOf } from "../../analysis/compiler/draft.js";
import type { Failure, Written } from "../../analysis/compiler/excerpt.js";
import { declaredNames } from "../../analysis/compiler/names.js";
import type { Emission, Emitted } from "../emit/cell.js";
import { emitCell, hasCode } from "../emit/cell.js";
import { CellState } from "../runtime/run.js";
import { nullWarner } from "./null-warning.js";
import type { Workspace } from "./workspace.js";

/** A cell on its way through its stages. */
export class StagedCell {
  readonly history = new StageHistory();
  readonly state: CellState;
  /** The names that its steps have been given. */
  readonly steps: string[] = [];
  /** By a statement's position, the arguments that its calls such as `cast<T>()` get at run time. */
  readonly schemas = new Map<number, unknown[][]>();
  /** The numbers of the lines that have run. */
  readonly lines = new Set<number>();

  /** `code` is what is left to check, with every character where `source` has it. */
  constructor(
    readonly source: Written,
    public code: string,
  ) {
    this.state = new CellState(nullWarner(source, this.history.warned));
  }
}

/** A stage that has passed its checks, with its JavaScript. */
export interface Prepared extends AcceptedStage, Pick<Emission, "step"> {
  readonly emitted: Emitted;
  /** The statements that an earlier stage has checked, and that stay in the text for what they narrow. */
  readonly checkedBefore: ReadonlySet<ts.Statement>;
}

/** Checks and compiles the next stage of a cell. Nothing changes on an error. */
export function prepare(workspace: Workspace, cell: StagedCell): Prepared | { failure: Failure } {
  const { scope, variables } = workspace;
  const checked = checkStage(workspace, cell.code, cell.history);
  if ("errors" in checked)
    return {
      failure: reportErrors(checked.draft, checked.errors, { name: checked.name, source: cell.source }),
    };
  const { draft, stage, schemas, frames } = checked;
  const withCode = draft.statements.filter((each) => hasCode(draft.checker, each));
  const own = new Map(withCode.flatMap(declaredNames).map(({ name, kind }) => [name, kind]));
  const step = stage.pause?.step && {
    ...stage.pause.step,
    statement: stage.pause.statement,
    name: stepName(cell.steps.length),
  };
  const isFollowed = (each: ts.Statement): boolean =>
    each !== draft.statements.at(-1) && each !== stage.pause?.statement;
  const emitted = emitCell({
    draft,
    statements: stage.run,
    step,
    checkpoints: new Set(stage.run.filter((each) => frames.get(each)?.length && isFollowed(each))),
    kept: cell.state.kept,
    isVariable: (name) => own.has(name) || variables.has(name),
    isGuarded: (name) => (own.get(name) ?? scope.values.get(name)?.kind) === "let",
    schemaCalls: schemas.calls,
  });
  const checkedBefore = new Set(
    draft.statements.filter((each) => cell.history.checked.has(positionOf(draft, each))),
  );
  return { ...checked, emitted, step, checkedBefore };
}
